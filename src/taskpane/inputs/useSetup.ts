// Reads the ranges that the choices name, and has the study set up on them.
import { useMemo, useState } from "react";
import type { Settings } from "../../settings/settings";
import { dataInUse, specOf } from "../../settings/studyOfSettings";
import type { Calculator } from "../../sheets/expression";
import { DATA_KEYS, type DataKey, type StudyData } from "../../study/data";
import { isSame, Memory } from "../../study/memory";
import { NOTHING_YET, readInputs, setUp, type Setup } from "../../study/setup";
import { choicesIn, DEFAULT_SPEC, SETUP_KEYS } from "../../study/spec";
import { usePane } from "../context";
import { useTask, type Task } from "../useTask";
import { useRange, type RangeInput } from "./useRange";

export interface PaneSetup {
  readonly ranges: Record<DataKey, RangeInput>;
  /** Its value is what to calculate from, and is undefined while the setup is being redone. */
  readonly task: Task<Setup>;
  /** The latest setup, which the fields go on showing meanwhile. */
  readonly shown: Setup;
  readonly memory: Memory;
  /** "cells" is the user's own pricing model, which only the Triptych can work. */
  readonly form: Settings["book"];
}

/** Keeps one object for as long as its contents stay the same, so that nothing is recalculated in vain. */
export function useSame<T>(value: T): T {
  const [kept, setKept] = useState(value);
  if (isSame(kept, value)) return kept;
  setKept(value);
  return value;
}

/** The other two wizards work on the data as it is given, and ask no question of it. */
const forWizard = (settings: Settings): Settings => ({
  ...settings,
  ...choicesIn(DEFAULT_SPEC, ["start", "bounds", "stress", "law"]),
  book: settings.book === "cells" ? "greeks" : settings.book,
});

export function useSetup(): PaneSetup {
  const { settings: chosen, datesKnown } = usePane();
  const isTriptych = chosen.tab === "triptych";
  const settings = isTriptych ? chosen : forWizard(chosen);
  const used = dataInUse(settings);
  const ranges = {
    market: useRange("market"),
    kinds: useRange("kinds", used.kinds),
    table: useRange("table", used.table),
    gammas: useRange("gammas", used.gammas),
    deltas: useRange("deltas", used.deltas),
    stressedSigma: useRange("stressedSigma", isTriptych),
    mean: useRange("mean", isTriptych),
    blocks: useRange("blocks", isTriptych),
    scenarioRange: useRange("scenarioRange", used.scenarioRange),
    boundsRange: useRange("boundsRange", used.boundsRange),
  };
  const pricedFactors = settings.inputs.flatMap(([factor, entry]) => (entry ? { factor, entry } : []));
  const data = useSame<StudyData>({
    ...Object.fromEntries(DATA_KEYS.map((key) => [key, ranges[key].expression])),
    pricedFactors: settings.book === "cells" ? pricedFactors : undefined,
    unread: DATA_KEYS.filter((key) => !ranges[key].ready),
    areDatesInDoubt: !datesKnown,
  });
  const spec = useSame(choicesIn(specOf(settings), SETUP_KEYS));
  const [memory] = useState(() => new Memory());
  const task = useTask(
    useMemo(
      () => (calculate: Calculator) =>
        isTriptych ? setUp({ calculate, memory }, spec, data) : readInputs({ calculate, memory }, spec, data, true),
      [isTriptych, memory, spec, data],
    ),
  );
  return { ranges, task, shown: task.shown ?? NOTHING_YET, memory, form: settings.book };
}

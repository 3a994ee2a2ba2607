// Whether the result of a run through the user's cells still holds.
import { useEffect, useMemo, useRef, useState } from "react";
import { isRepeated } from "../../engine/search/pricing";
import { inputKey } from "../../settings/settings";
import type { Calculator } from "../../sheets/expression";
import type { Answer } from "../../study/answer";
import type { Repricing } from "../../study/book/repricing";
import { usePane } from "../context";
import { useTask } from "../useTask";

export interface Run {
  readonly repricing: Repricing;
  /** Undefined if only the Greeks were measured. */
  readonly answer: Answer | undefined;
  /** The choices for which it was made. */
  readonly basis: object;
}

/** Whether the value and the inputs are still what they were in the run. */
function useIsUnchanged(repricing: Repricing | undefined): boolean {
  const { workbook, choices, revision } = usePane();
  const check = useMemo(
    () =>
      repricing &&
      (async (_: Calculator, signal: AbortSignal) => {
        void revision;
        const keys = ["value" as const, ...repricing.problem.names.map(inputKey)];
        const values = [repricing.base, ...(repricing.cells ?? []).map(({ level }) => level)];
        for (const [k, key] of keys.entries()) {
          const [[now]] = await workbook.read(await choices.locate(key), signal);
          if (typeof (now ?? 0) !== "number" || !isRepeated(values[k], Number(now))) return false;
        }
        return true;
      }),
    [repricing, workbook, choices, revision],
  );
  const { shown, error } = useTask(check);
  return shown !== false && !error;
}

/** A run's own writes are heard of for this long after it. */
const ECHO_MS = 2000;
const EDITED = "The workbook has been edited since this run. If the model was, run it again.";

function withCaution(run: Run): Run {
  const repricing = { ...run.repricing, cautions: [EDITED, ...run.repricing.cautions] };
  return { ...run, repricing, answer: run.answer && { ...run.answer, repricing } };
}

/** Undefined once the choices, an input or the value have changed. Any other edit, as of a barrier, adds a caution. */
export function useLastRun(run: Run | undefined, basis: object): Run | undefined {
  const { lastEdit } = usePane();
  const [edited, setEdited] = useState<Run>();
  const seen = useRef(lastEdit);
  useEffect(() => {
    if (seen.current !== lastEdit && run && Date.now() - Number(run.repricing.finished) > ECHO_MS) setEdited(run);
    seen.current = lastEdit;
  }, [lastEdit, run]);
  const cautioned = useMemo(() => (run && edited === run ? withCaution(run) : run), [run, edited]);
  return useIsUnchanged(run?.repricing) && run?.basis === basis ? cautioned : undefined;
}

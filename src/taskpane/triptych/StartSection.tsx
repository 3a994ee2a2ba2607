// The assumptions and the starting point: their fields, and what they come to.
import { useMemo } from "react";
import { onlyScenario } from "../../analysis/inputs/scenarios";
import { alignVector } from "../../analysis/inputs/vector";
import { passedOver, summarise } from "../../cells/describe";
import { toRange, type Grid } from "../../cells/grid";
import { readScenarios } from "../../cells/read/scenarios";
import { readOptionalVector } from "../../cells/read/vector";
import { count } from "../../engine/wording";
import type { Calculator } from "../../sheets/expression";
import { usePane } from "../context";
import { Choice, LevelField, NumberField, Switcher } from "../controls/fields";
import { Note, Outcome, Section } from "../controls/layout";
import { RangeField } from "../controls/RangeField";
import type { MarketData } from "../inputs/market";
import type { Inputs } from "../inputs/useInputs";
import { useRange, useVerdict, type RangeInput } from "../inputs/useRange";
import { useTask } from "../useTask";
import { findSolution, type Setup, type Start } from "./model";

const LAWS = {
  normal: "Normal",
  tcov: "Student t, Σ as covariance",
  t: "Student t, Σ as scale matrix",
  laplace: "Laplace",
};
const STARTS = { level: "Plausibility", pnl: "P&L", scenario: "Scenario" };

function useShocks(range: RangeInput, market: MarketData | undefined) {
  const { key } = range;
  const inspect = useMemo(
    () =>
      market &&
      ((cells: Grid) => {
        const given = toRange(key, cells);
        const { factors } = market;
        const read = key === "mean" ? readOptionalVector(given, factors) : readScenarios(given, factors);
        const named = factors.namedBy(read);
        const shocks = read && "shocks" in read ? onlyScenario(read, named) : alignVector(read, named);
        return {
          found: `Moves ${shocks.filter(Boolean).length} of ${count(shocks.length, "factor")}.${summarise(read ? passedOver(read.reading) : [])}`,
        };
      }),
    [market, key],
  );
  const verdict = useVerdict(range, inspect);
  return { range, verdict, sound: range.ready && !verdict.problem };
}

export function useStart({ market: { value: market }, book }: Inputs) {
  const { law, degrees, start: from, level, pnl: chosenPnl, cap } = usePane().settings;
  const meanField = useShocks(useRange("mean"), market);
  const scenarioField = useShocks(useRange("scenario", from === "scenario"), market);
  const dist = law === "normal" ? undefined : law === "laplace" ? law : `${law}(${degrees})`;
  const [mean, meanSound] = [meanField.range.expression, meanField.sound];
  const problem = useMemo<Setup | undefined>(
    () => (market?.definite && book && meanSound ? { sigma: market.sigma, ...book, dist, mean } : undefined),
    [market, book, dist, mean, meanSound],
  );

  // The worst P&L at 99% sets the scale of the P&L slider, and its first position.
  const reach = useTask(
    useMemo(() => {
      if (!problem || from !== "pnl") return undefined;
      return async (calculate: Calculator) =>
        (await findSolution(calculate, problem, { from: "level", amount: 0.99 })).pnl;
    }, [problem, from]),
  );
  const pnl = chosenPnl ?? (reach.value && Number((0.9 * reach.value).toPrecision(2)));
  const scenario = scenarioField.sound ? scenarioField.range.expression : undefined;
  const start = useMemo<Start | undefined>(() => {
    if (from === "scenario") return scenario && { from, scenario, amount: cap < 1 ? cap : undefined };
    const amount = from === "level" ? level : pnl;
    return amount === undefined ? undefined : { from, amount };
  }, [from, level, pnl, cap, scenario]);
  return { problem, start, dist, meanField, scenarioField, reach };
}

export function StartSection({
  state: { start, meanField, scenarioField, reach },
}: {
  state: ReturnType<typeof useStart>;
}) {
  const { settings, update } = usePane();
  const { law } = settings;
  const fewest = law === "tcov" ? 2 : 0;
  const step = Number((Math.abs(reach.shown || 1) / 50).toPrecision(1));
  return (
    <>
      <Section title="Assumptions">
        <Choice label="Distribution of the factors" value={law} options={LAWS} onChange={(law) => update({ law })} />
        {(law === "t" || law === "tcov") && (
          <NumberField
            label="Degrees of freedom"
            value={settings.degrees}
            check={(value) => (value > fewest ? undefined : `It must be above ${fewest}.`)}
            onChange={(degrees) => update({ degrees })}
          />
        )}
        <RangeField label="Mean" hint="Leave empty for 0." {...meanField} />
      </Section>
      <Section title="Start from">
        <Switcher label="Start from" value={settings.start} options={STARTS} onChange={(start) => update({ start })} />
        {settings.start === "level" && (
          <LevelField label="Plausibility level" value={settings.level} onChange={(level) => update({ level })} />
        )}
        {settings.start === "pnl" && (
          <>
            <NumberField
              label="P&L to reach (a loss is negative)"
              value={start?.amount ?? settings.pnl ?? 0}
              slider={settings.book === "cells" ? undefined : { min: -100 * step, max: 100 * step, step }}
              onChange={(pnl) => update({ pnl })}
            />
            <Outcome task={reach} />
          </>
        )}
        {settings.start === "scenario" && (
          <>
            <RangeField label="Scenario shocks" hint="One for each factor, or names and shocks." {...scenarioField} />
            <LevelField
              orNone
              label="Scale it back to a level"
              value={settings.cap}
              onChange={(cap) => update({ cap })}
            />
            <Note>At 100% the scenario stays as given. A factor that it leaves out does not move.</Note>
          </>
        )}
      </Section>
    </>
  );
}

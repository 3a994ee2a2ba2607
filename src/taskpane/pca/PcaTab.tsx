import { useMemo } from "react";
import { count, listOf } from "../../engine/wording";
import { SheetBuilder } from "../../sheets/builder";
import type { Calculator } from "../../sheets/expression";
import { Bars } from "../charts/Bars";
import { usePane } from "../context";
import { Choice, LevelField, NumberField, Switcher } from "../controls/fields";
import { InsertSection } from "../controls/InsertSection";
import { Figures, Finding, Note, Notice, Outcome, Section } from "../controls/layout";
import { RangeField } from "../controls/RangeField";
import { formatAmount, formatShare } from "../format";
import { useGroups } from "../inputs/useGroups";
import type { Inputs } from "../inputs/useInputs";
import { useRange } from "../inputs/useRange";
import { useTask } from "../useTask";
import { ComponentsSection } from "./ComponentsSection";
import { findReduction, WORST_CASES, type Grouping, type Reduced } from "./model";
import { layOutReduction } from "./sheet";

const REDUCTIONS = { select: "Leading factors", cluster: "Clusters" };
const AVERAGES = { plain: "Plain, as in the paper", signed: "Signed and standardised" };

function Result({ question, groups, variance, tooEven, pnls, rebuilt, weights }: Reduced) {
  const warnings = [
    tooEven && "The loadings are too even to select on. Clusters will do better.",
    variance?.warning,
    pnls.find(({ failure }) => failure)?.failure,
  ].flatMap((warning) => warning || []);
  const selecting = question.grouping.kind === "select";
  return (
    <>
      <Finding>
        {count(groups.length, selecting ? "factor" : "cluster")} ({listOf(groups)}){" "}
        {groups.length > 1 ? "keep" : "keeps"} {formatShare(variance?.kept ?? 0)} of the P&L variance.
      </Finding>
      {warnings.map((warning) => (
        <Notice key={warning} intent="warning">
          {warning}
        </Notice>
      ))}
      <Figures
        label="Reduced and full"
        header={["Worst case", "P&L"]}
        rows={pnls.map(({ value }, k) => [WORST_CASES[k], value === undefined ? "none" : formatAmount(value)])}
      />
      <Note>
        For normal factors. With fewer factors the same level is a shorter distance, so the last line is the
        like-for-like one. The reduced P&L explains {formatShare(variance?.explained ?? 0)} of the variance of the full
        one.
      </Note>
      <Bars
        title={selecting ? "Loadings of each factor's own P&L" : "Betas to the clusters"}
        unit={selecting ? "Absolute loading" : "Beta"}
        entries={weights}
      />
      <Bars title="The rebuilt scenario" unit="Shock, in the units of Σ" entries={rebuilt} />
    </>
  );
}

export function PcaTab({
  inputs: {
    market: { value: market },
    book,
  },
}: {
  inputs: Inputs;
}) {
  const { settings, update } = usePane();
  const { reduction, level, clusterMixing: mixing } = settings;
  const n = market?.labels.length ?? settings.keep;
  const keep = Math.min(n, settings.keep);
  const range = useRange("groups", reduction === "cluster");
  const verdict = useGroups(range, market);
  const groups = verdict.value && range.expression;
  const task = useTask(
    useMemo(() => {
      const returns = market?.history?.returns;
      const grouping: Grouping | undefined =
        reduction === "select"
          ? returns && { kind: "select", returns, keep }
          : groups && { kind: "cluster", groups, mixing };
      return (
        market &&
        book &&
        grouping &&
        ((calculate: Calculator) => findReduction(calculate, { sigma: market.sigma, book, grouping, level }))
      );
    }, [market, book, reduction, keep, groups, mixing, level]),
  );
  const found = task.value;
  return (
    <>
      {market && <ComponentsSection market={market} />}
      <Section title="Fewer factors">
        <Switcher
          label="Reduce to"
          value={reduction}
          options={REDUCTIONS}
          onChange={(reduction) => update({ reduction })}
        />
        {reduction === "cluster" ? (
          <>
            <RangeField
              label="Cluster of each factor"
              range={range}
              hint="A label for each factor, or names and labels."
              verdict={verdict}
            />
            <Choice
              label="Averaging"
              value={mixing}
              options={AVERAGES}
              onChange={(clusterMixing) => update({ clusterMixing })}
            />
          </>
        ) : market && !market.history ? (
          <Notice intent="info">
            Choosing the leading factors needs prices or returns. For a Σ alone, use clusters.
          </Notice>
        ) : (
          <NumberField
            label="Factors to keep"
            value={keep}
            check={(value) =>
              Number.isInteger(value) && value >= 1 && value <= n ? undefined : `Enter a whole number from 1 to ${n}.`
            }
            slider={{ min: 1, max: n, step: 1 }}
            onChange={(keep) => update({ keep })}
          />
        )}
        <LevelField label="Plausibility level" value={level} onChange={(level) => update({ level })} />
        {!(market && book) && <Note>Pick the market data and the book, or load the example.</Note>}
        <Outcome task={task}>{(answer) => <Result {...answer} />}</Outcome>
      </Section>
      <InsertSection
        button="Insert reduced problem"
        sheetName="ERST reduced"
        layOut={found && ((sheet: SheetBuilder) => layOutReduction(sheet, found.question, found.groups.length))}
      />
    </>
  );
}

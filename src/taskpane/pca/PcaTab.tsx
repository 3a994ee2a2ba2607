import { useMemo } from "react";
import { count, listOf } from "../../engine/wording";
import { layOutReduction } from "../../report/reductionSheet";
import { inputLines } from "../../report/sheetParts";
import { SheetBuilder } from "../../sheets/builder";
import type { Calculator } from "../../sheets/expression";
import { findReduction, WORST_CASES, type Grouping, type ReductionResult } from "../../study/reduction";
import { NOTHING_YET } from "../../study/setup";
import { Bars } from "../charts/Bars";
import { usePane } from "../context";
import { Choice, Switcher } from "../controls/fields";
import { Fold } from "../controls/Fold";
import { InsertSection } from "../controls/InsertSection";
import { Figures, Finding, Note, Notice, Outcome, Section } from "../controls/layout";
import { LevelField, NumberField } from "../controls/numberFields";
import { RangeField } from "../controls/RangeField";
import { formatAmount, formatShare } from "../../report/numberFormats";
import { useBlocks } from "../inputs/useBlocks";
import { useRange } from "../inputs/useRange";
import type { PaneSetup } from "../inputs/useSetup";
import { useTask } from "../useTask";
import { ComponentsSection } from "./ComponentsSection";

const REDUCTIONS = { components: "Components", select: "Leading factors", cluster: "Clusters" };
const NOUNS = { components: "component", select: "factor", cluster: "cluster" };
const AVERAGES = { plain: "Plain, as in the paper", signed: "Signed and standardised" };

function Result({ question, groups, variance, tooEven, pnls, rebuilt, weights }: ReductionResult) {
  const warnings = [
    tooEven && "The loadings are too even to select on. Clusters will do better.",
    variance?.warning && "The reduction loses hedges, so it overstates the risk.",
    pnls.find(({ failure }) => failure)?.failure,
  ].flatMap((warning) => warning || []);
  const explained = variance?.explained ?? 0;
  const selecting = question.grouping.kind === "select";
  return (
    <>
      <Finding>
        {count(groups.length, NOUNS[question.grouping.kind])} ({listOf(groups)}){" "}
        {groups.length > 1 ? "explain" : "explains"} {explained > 0 ? formatShare(explained) : "none"} of the variance
        of the book's P&L.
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
        like-for-like one.
      </Note>
      <Fold title="The factors behind it">
        {weights.length > 0 && (
          <Bars
            title={selecting ? "Loadings of each factor's own P&L" : "Betas to the clusters"}
            unit={selecting ? "Absolute loading" : "Beta"}
            entries={weights}
          />
        )}
        <Bars title="The rebuilt scenario" unit="Shock, in the units of Σ" entries={rebuilt} />
      </Fold>
    </>
  );
}

export function PcaTab({ setup }: { setup: PaneSetup }) {
  const {
    market: { value: market },
    terms,
    book: { value: given },
  } = setup.task.value ?? NOTHING_YET;
  const book = given?.greeks?.operands;
  const { settings, update } = usePane();
  const { reduction, level, clusterMixing: mixing } = settings;
  const standardised = settings.components === "correlations";
  const n = market?.labels.length ?? settings.keep;
  const keep = Math.min(n, settings.keep);
  const range = useRange("groups", reduction === "cluster");
  const { reading, blocks } = useBlocks(range, market);
  const groups = blocks?.range;
  const task = useTask(
    useMemo(() => {
      const returns = market?.history?.returns;
      const grouping: Grouping | undefined =
        reduction === "select"
          ? returns && { kind: "select", returns, keep }
          : reduction === "components"
            ? { kind: reduction, keep, standardised }
            : groups && { kind: "cluster", groups, mixing };
      return (
        market &&
        book &&
        grouping &&
        ((calculate: Calculator) => findReduction(calculate, { sigma: market.sigma, book, grouping, level }))
      );
    }, [market, book, reduction, keep, groups, mixing, level, standardised]),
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
              reading={reading}
            />
            <Choice
              label="Averaging"
              value={mixing}
              options={AVERAGES}
              onChange={(clusterMixing) => update({ clusterMixing })}
            />
          </>
        ) : reduction === "select" && market && !market.history ? (
          <Notice intent="info">
            Choosing the leading factors needs prices or returns. For a Σ alone, use components or clusters.
          </Notice>
        ) : (
          <NumberField
            label={reduction === "select" ? "Factors to keep" : "Components to keep"}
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
        layOut={
          found &&
          terms &&
          ((sheet: SheetBuilder) =>
            layOutReduction(sheet, found.question, found.groups.length, inputLines(terms, given)))
        }
      />
    </>
  );
}

import { useMemo } from "react";
import { SheetBuilder } from "../../sheets/builder";
import type { Calculator } from "../../sheets/expression";
import { Bars } from "../charts/Bars";
import { InsertSection } from "../controls/InsertSection";
import { Figures, Finding, Note, Notice, Outcome, Section } from "../controls/layout";
import { formatAmount, formatFixed, formatLevel, formatTail } from "../format";
import type { Inputs } from "../inputs/useInputs";
import { RepricingSection } from "../pricing/RepricingSection";
import { useTask } from "../useTask";
import { LadderSection } from "./LadderSection";
import { findSolution } from "./model";
import { PictureSection } from "./PictureSection";
import { layOutReport } from "./report";
import { sentenceOf } from "./sentence";
import { StartSection, useStart } from "./StartSection";

export function TriptychTab({ inputs }: { inputs: Inputs }) {
  const market = inputs.market.value;
  const state = useStart(inputs);
  const { problem, start } = state;
  const task = useTask(
    useMemo(
      () => problem && start && ((calculate: Calculator) => findSolution(calculate, problem, start)),
      [problem, start],
    ),
  );
  const found = task.value;
  if (inputs.byCells)
    return (
      <>
        <StartSection state={state} />
        <RepricingSection market={market} state={state} />
      </>
    );
  return (
    <>
      <StartSection state={state} />
      <Section title="Result">
        {market && !market.definite ? (
          <Notice intent="error">
            Σ is {market.definiteness}, so distances do not exist. {market.advice} The Σ stress tab can shrink or repair
            it.
          </Notice>
        ) : (
          !(problem && start) && (
            <Note>
              Pick the market data and the book{problem ? ", and a starting point" : ", or load the example"}.
            </Note>
          )
        )}
        <Outcome task={task}>
          {(solution) => (
            <>
              <Finding>{sentenceOf(solution)}</Finding>
              <Figures
                label="Result"
                rows={[
                  ["P&L", formatAmount(solution.pnl)],
                  ["Plausibility level", formatLevel(solution.level, solution.tail)],
                  ["Tail probability", formatTail(solution.tail)],
                  ["Mahalanobis distance", formatFixed(solution.distance, 3)],
                ]}
              />
              {market && solution.problem === problem && solution.factors.length > 1 && (
                <PictureSection solution={solution} vols={market.vols} />
              )}
              <Bars
                additive
                title="P&L by factor"
                unit={problem?.mean ? "P&L, from that at the mean" : "P&L"}
                entries={solution.factors}
              />
            </>
          )}
        </Outcome>
      </Section>
      {problem && <LadderSection problem={problem} />}
      <InsertSection
        button="Insert report"
        sheetName="ERST report"
        layOut={found && ((sheet: SheetBuilder) => layOutReport(sheet, found))}
      />
    </>
  );
}

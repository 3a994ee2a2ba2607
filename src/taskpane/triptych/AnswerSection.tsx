import { useMemo } from "react";
import { ask, type Calculator } from "../../sheets/expression";
import { Bars } from "../charts/Bars";
import { Fold } from "../controls/Fold";
import { Figures, Finding, Note, Notice, Outcome } from "../controls/layout";
import { findFollowers } from "../findings/acting";
import { cellOf, findAnswer, numbersOf, type Answer } from "../findings/answer";
import { formatAmount, formatFixed, formatLevel, formatTail } from "../format";
import { useTask } from "../useTask";
import { LadderSection } from "./LadderSection";
import type { Case, Start } from "./model";
import { PictureSection } from "./PictureSection";
import { showRows } from "./shown";

/** An answer, with what its formulas come to. */
export async function showAnswer(calculate: Calculator, given: Case, start: Start) {
  const answer = await findAnswer(calculate, given, start);
  const [pnl, distance, level, tail] = (await answer.report.value(calculate)).map((row) => Number(row[1]));
  const [probability] = answer.probability ? await numbersOf(calculate, answer.probability) : [];
  return {
    answer,
    headline: String(await cellOf(calculate, answer.headline)),
    drivers: await showRows(calculate, answer.drivers),
    result: [
      ["P&L", formatAmount(pnl)],
      ["Chance of that or worse", probability === undefined ? "not known" : formatTail(probability)],
    ],
    plausibility: [
      ["Plausibility level", formatLevel(level, tail)],
      ["Tail probability", formatTail(tail)],
      ["Mahalanobis distance", formatFixed(distance, 3)],
    ],
  };
}

function Picture({ answer: { case: given, start } }: { answer: Answer }) {
  const task = useTask(
    useMemo(
      () => async (calculate: Calculator) => {
        const { problem } = given;
        const found = await (start.from === "scenario"
          ? ask(calculate, "scenario", { ...problem, scenario: start.scenario }, { cap: start.amount })
          : ask(calculate, "optimum", problem, start));
        return { ...found, problem, unit: given.law.isScaled ? "in its own scale" : "standard deviations" };
      },
      [given, start],
    ),
  );
  return (
    <Outcome task={task}>
      {(solution) => (
        <>
          {solution.factors.length > 1 && <PictureSection solution={solution} />}
          <Bars
            additive
            title="P&L by factor"
            unit={solution.problem.mean ? "P&L, from that at the mean" : "P&L"}
            entries={solution.factors.filter(({ value }) => value)}
          />
        </>
      )}
    </Outcome>
  );
}

function Followers({ answer }: { answer: Answer }) {
  const task = useTask(useMemo(() => (calculate: Calculator) => findFollowers(calculate, answer), [answer]));
  return (
    <Outcome task={task}>
      {(rows = []) => (
        <>
          <Figures label="Unheld factors" rows={rows} />
          <Note>Their expected moves in this scenario, the most unusual first. They play no part in the answer.</Note>
        </>
      )}
    </Outcome>
  );
}

type Shown = Awaited<ReturnType<typeof showAnswer>>;

export function AnswerView({ shown, warnings }: { shown: Shown; warnings: string | undefined }) {
  const { answer, headline, drivers, result, plausibility } = shown;
  const { inPlay, units, problem } = answer.case;
  return (
    <>
      <Finding>{headline}</Finding>
      {warnings && <Notice intent="warning">{warnings}</Notice>}
      {drivers.length > 0 && <Figures label="Drivers" header={["Driver", "Move", "P&L"]} rows={drivers} />}
      <Figures label="Result" rows={result} />
      {inPlay.length < units.length && (
        <Fold title="How the unheld factors would follow">
          <Followers answer={answer} />
        </Fold>
      )}
      <Fold title="Plausibility, and its picture">
        <Figures label="Plausibility" rows={plausibility} />
        <Picture answer={answer} />
      </Fold>
      <Fold title="Beside VaR">
        <LadderSection problem={problem} />
      </Fold>
    </>
  );
}

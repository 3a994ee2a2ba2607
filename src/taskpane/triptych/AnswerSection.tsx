import { useMemo } from "react";
import type { Calculator } from "../../sheets/expression";
import type { Answer } from "../../study/answer";
import { findFollowers } from "../../study/followers";
import { Memory } from "../../study/memory";
import { formatChance, formatLevel } from "../../study/words";
import { Bars } from "../charts/Bars";
import { Fold } from "../controls/Fold";
import { Figures, Finding, Note, Notice, Outcome } from "../controls/layout";
import { formatAmount, formatFixed } from "../../report/numberFormats";
import { RepricingView } from "../pricing/RepricingView";
import { useTask } from "../useTask";
import { LadderSection } from "./LadderSection";
import { PictureSection } from "./PictureSection";

function Picture({ answer: { solution, model, greeks } }: { answer: Answer }) {
  const sliced = useMemo(
    () => ({
      ...solution,
      problem: { ...model.operands, ...greeks.operands },
      unit: model.law.isScaled ? "in its own scale" : "standard deviations",
    }),
    [solution, model, greeks],
  );
  const entries = useMemo(
    () => solution.factors.flatMap(({ name, pnl }) => (pnl ? { name, value: pnl } : [])),
    [solution],
  );
  return (
    <>
      {solution.factors.length > 1 && <PictureSection solution={sliced} />}
      <Bars
        additive
        title="P&L by factor"
        unit={model.operands.mean ? "P&L, from that at the mean" : "P&L"}
        entries={entries}
      />
    </>
  );
}

function Followers({ answer, memory }: { answer: Answer; memory: Memory }) {
  const task = useTask(
    useMemo(() => (calculate: Calculator) => findFollowers({ calculate, memory }, answer), [answer, memory]),
  );
  return (
    <Outcome task={task}>
      {(followers) => (
        <>
          <Figures label="Unheld factors" rows={followers.map(({ name, move }) => [name, move])} />
          <Note>Their expected moves in this scenario, the most unusual first. They play no part in the answer.</Note>
        </>
      )}
    </Outcome>
  );
}

export function AnswerView({
  answer,
  memory,
  warning,
}: {
  answer: Answer;
  memory: Memory;
  warning: string | undefined;
}) {
  const { headline, drivers, solution, ladder, repricing, model } = answer;
  const result = [["P&L", formatAmount(solution.pnl)]];
  const plausibility = [
    ["Plausibility level", formatLevel(solution.level)],
    ["Tail probability", formatChance(solution.tail)],
    ["Mahalanobis distance", formatFixed(solution.distance, 3)],
  ];
  const driverRows = drivers.map(({ label, move, pnl }) => [label.value, move.value, formatAmount(pnl.value)]);
  return (
    <>
      <Finding>{headline.value}</Finding>
      {warning && <Notice intent="warning">{warning}</Notice>}
      {drivers.length > 0 && <Figures label="Drivers" header={["Driver", "Move", "P&L"]} rows={driverRows} />}
      {repricing ? <RepricingView repricing={repricing} /> : <Figures label="Result" rows={result} />}
      {model.inPlay.length < model.units.length && (
        <Fold title="How the unheld factors would follow">
          <Followers answer={answer} memory={memory} />
        </Fold>
      )}
      {!repricing && (
        <Fold title="Plausibility, and its picture">
          <Figures label="Plausibility" rows={plausibility} />
          <Picture answer={answer} />
        </Fold>
      )}
      {ladder && (
        <Fold title="Beside VaR">
          <LadderSection ladder={ladder} />
        </Fold>
      )}
    </>
  );
}

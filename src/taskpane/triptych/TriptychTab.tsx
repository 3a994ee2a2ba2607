import { useMemo } from "react";
import type { Calculator } from "../../sheets/expression";
import { findAnswer } from "../../study/answer";
import { isSettled } from "../../study/book/book";
import { mendingSigma } from "../../study/checks/check";
import { whyUnusable } from "../../study/market/market";
import type { StartingPoint } from "../../study/operands";
import type { Setup } from "../../study/setup";
import { Note, Notice, Row } from "../controls/layout";
import type { PaneSetup } from "../inputs/useSetup";
import { RepricingSection } from "../pricing/RepricingSection";
import { useTask } from "../useTask";
import { ExportFold } from "./ExportFold";
import { QuestionSection } from "./QuestionSection";
import { RemedyButton } from "./RemedyButton";
import { StudySections } from "./StudySections";
import { useStart } from "./useStart";

function WhyNoAnswer({
  setup: {
    market: { value: market },
    terms,
    book: { value: book },
    model,
  },
  start,
}: {
  setup: Setup;
  start: StartingPoint | undefined;
}) {
  if (market && !market.definite && !model)
    return (
      <>
        <Notice intent="error">{whyUnusable(market)}</Notice>
        <Row>
          <RemedyButton remedy={mendingSigma(market)} />
        </Row>
      </>
    );
  if (!terms || !book) return <Note>Pick the market data and the book, or load the example.</Note>;
  if (!isSettled(book)) return <Note>Say what move the Greeks are for, under Data.</Note>;
  return model && !start ? <Note>Give the question a starting point.</Note> : null;
}

function GreeksStudy({
  setup: { task, shown, memory },
  start,
}: {
  setup: PaneSetup;
  start: StartingPoint | undefined;
}) {
  const model = task.value?.model;
  const answer = useTask(
    useMemo(
      () => model && start && ((calculate: Calculator) => findAnswer({ calculate, memory }, model, start)),
      [model, start, memory],
    ),
    task.busy,
  );
  return (
    <>
      <StudySections task={answer} memory={memory}>
        <WhyNoAnswer setup={shown} start={start} />
      </StudySections>
      {answer.shown && <ExportFold answer={answer.shown} />}
    </>
  );
}

export function TriptychTab({ setup }: { setup: PaneSetup }) {
  const asked = useStart(setup);
  return (
    <>
      <QuestionSection setup={setup} asked={asked} />
      {setup.form === "cells" ? (
        <RepricingSection setup={setup} start={asked.start} />
      ) : (
        <GreeksStudy setup={setup} start={asked.start} />
      )}
    </>
  );
}

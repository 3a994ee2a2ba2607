import { Button } from "@fluentui/react-components";
import { useMemo } from "react";
import type { SheetBuilder } from "../../sheets/builder";
import type { Calculator } from "../../sheets/expression";
import { usePane } from "../context";
import { TextField, Tick } from "../controls/fields";
import { InsertSection } from "../controls/InsertSection";
import { Note, Notice, Outcome, Row, Section } from "../controls/layout";
import type { Remedy } from "../findings/check";
import { shrinking } from "../findings/historyChecks";
import type { Inputs } from "../inputs/useInputs";
import { RepricingSection } from "../pricing/RepricingSection";
import { whyNoAudit } from "../report/audit";
import { layOutReport } from "../report/report";
import { useTask } from "../useTask";
import { ActingView, showActing } from "./ActingSection";
import { AnswerView, showAnswer } from "./AnswerSection";
import { QuestionSection } from "./QuestionSection";
import { showTrust, TrustView } from "./TrustSection";
import { useCase, type Asked } from "./useCase";

function Missing({
  inputs: {
    market: { value: market },
    sources,
    book,
  },
  asked,
}: {
  inputs: Inputs;
  asked: Asked;
}) {
  const { update } = usePane();
  const remedy: Remedy = market?.history
    ? shrinking(market.history)
    : { label: "Repair Σ", changes: { tab: "stress", stress: "repair" } };
  if (market && !market.definite)
    return (
      <>
        <Notice intent="error">
          Σ is {market.definiteness}, so distances do not exist. {market.advice}
        </Notice>
        <Row>
          <Button size="small" onClick={() => update(remedy.changes)}>
            {remedy.label}
          </Button>
        </Row>
      </>
    );
  if (!sources || !book) return <Note>Pick the market data and the book, or load the example.</Note>;
  if (!book.operands) return <Note>Say what move the Greeks are for, under Data.</Note>;
  return asked.case && !asked.start ? <Note>Give the question a starting point.</Note> : null;
}

function Findings({ inputs, asked }: { inputs: Inputs; asked: Asked }) {
  const { settings, update } = usePane();
  const { case: given, start } = asked;
  const first = useTask(
    useMemo(() => given && start && ((calculate: Calculator) => showAnswer(calculate, given, start)), [given, start]),
  );
  // Each waits for the one before, and meanwhile keeps what it last showed.
  const answer = first.value?.answer;
  const acting = useTask(
    useMemo(() => answer && ((calculate: Calculator) => showActing(calculate, answer)), [answer]),
    first.busy,
  );
  const trust = useTask(
    useMemo(() => answer && ((calculate: Calculator) => showTrust(calculate, answer)), [answer]),
    first.busy,
  );
  const noAudit = answer && whyNoAudit(answer);
  const all = answer &&
    acting.value &&
    trust.value && { answer, acting: acting.value.acting, trust: trust.value.trust };
  const options = { name: settings.bookName, audit: settings.audit && !noAudit };
  return (
    <>
      <Section title="Answer">
        <Missing inputs={inputs} asked={asked} />
        <Outcome task={first}>{(shown) => <AnswerView shown={shown} warnings={trust.shown?.warnings} />}</Outcome>
      </Section>
      {first.shown && (
        <>
          <Section title="How far to trust it">
            <Outcome task={trust}>{(shown) => <TrustView {...shown} />}</Outcome>
          </Section>
          <Section title="What to do">
            <Outcome task={acting}>{(shown) => <ActingView {...shown} />}</Outcome>
          </Section>
        </>
      )}
      <InsertSection
        title="Report"
        button="Insert report"
        sheetName="ERST report"
        layOut={all && ((sheet: SheetBuilder) => layOutReport(sheet, all, options))}
        fields={
          <>
            <TextField
              label="Name of the book"
              value={settings.bookName}
              onChange={(bookName) => update({ bookName })}
            />
            <Tick
              label="With an audit sheet, in Excel's own formulas"
              value={settings.audit}
              onChange={(audit) => update({ audit })}
            />
            {settings.audit && noAudit && <Note>{noAudit}</Note>}
          </>
        }
      />
    </>
  );
}

export function TriptychTab({ inputs }: { inputs: Inputs }) {
  const asked = useCase(inputs);
  return (
    <>
      <QuestionSection question={inputs.question} asked={asked} />
      {inputs.form === "cells" ? (
        <RepricingSection inputs={inputs} asked={asked} />
      ) : (
        <Findings inputs={inputs} asked={asked} />
      )}
    </>
  );
}

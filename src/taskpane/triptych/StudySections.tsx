// An answer, its checks, what to do and its report. A book of Greeks and a book of pricing cells both end here.
import { useMemo, type ReactNode } from "react";
import { whyNoAudit } from "../../report/audit";
import { canBeLive, layOutReport } from "../../report/report";
import { SheetBuilder } from "../../sheets/builder";
import type { Calculator } from "../../sheets/expression";
import { findActions } from "../../study/actions";
import type { Answer } from "../../study/answer";
import { findTrust } from "../../study/checks";
import { Memory } from "../../study/memory";
import { completeStudy } from "../../study/study";
import { usePane } from "../context";
import { TextField, Tick } from "../controls/fields";
import { InsertSection } from "../controls/InsertSection";
import { Note, Outcome, Section } from "../controls/layout";
import { useTask, type Task } from "../useTask";
import { ActionsView } from "./ActionsSection";
import { AnswerView } from "./AnswerSection";
import { TrustView } from "./TrustSection";

interface Props {
  /** The work on the answer. */
  readonly task: Task<Answer>;
  readonly memory: Memory;
  /** Says why there is no answer yet. */
  readonly children?: ReactNode;
}

export function StudySections({ task, memory, children }: Props) {
  const { settings, update } = usePane();
  // Each waits for the answer, and meanwhile keeps what it last showed.
  const answer = task.value;
  const actions = useTask(
    useMemo(() => answer && ((calculate: Calculator) => findActions({ calculate, memory }, answer)), [answer, memory]),
    task.busy,
  );
  const trust = useTask(
    useMemo(() => answer && ((calculate: Calculator) => findTrust({ calculate, memory }, answer)), [answer, memory]),
    task.busy,
  );
  const noAudit = answer && whyNoAudit(answer);
  const layOut =
    answer &&
    actions.value &&
    trust.value &&
    (async (sheet: SheetBuilder) =>
      layOutReport(sheet, await completeStudy({ calculate: sheet.calculate, memory }, answer), settings));
  return (
    <>
      <Section title="Answer">
        {children}
        <Outcome task={task}>
          {(shown) => <AnswerView answer={shown} memory={memory} warning={trust.shown?.warning.value} />}
        </Outcome>
      </Section>
      {task.shown && (
        <>
          <Section title="How far to trust it">
            <Outcome task={trust}>{(shown) => <TrustView trust={shown} answer={task.shown} memory={memory} />}</Outcome>
          </Section>
          <Section title="What to do">
            <Outcome task={actions}>{(shown) => <ActionsView {...shown} />}</Outcome>
          </Section>
        </>
      )}
      <InsertSection
        title="Report"
        button="Insert report"
        sheetName="ERST report"
        isSnapshot={task.shown && !canBeLive(task.shown)}
        layOut={layOut}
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

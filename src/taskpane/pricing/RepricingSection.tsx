// Asking, running and showing the result, for a book that is the user's own cells.
import { Button, Link } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState } from "react";
import { refuse } from "../../engine/failure";
import { count } from "../../engine/wording";
import { layOutGreeks } from "../../report/repricingTables";
import { timeStamp } from "../../report/sheetParts";
import { inputKey, type Settings } from "../../settings/settings";
import { addressOf } from "../../sheets/address";
import { findAnswer } from "../../study/answer";
import { pricingProblemOf, type PricingProblem } from "../../study/book/pricingProblem";
import { MOVE_KEYS } from "../../study/book/quoting";
import { pricesForRun, runRepricing, type Pricer, type Repricing } from "../../study/book/repricing";
import { whyUnusable } from "../../study/market/market";
import type { StartingPoint } from "../../study/operands";
import { usePane } from "../context";
import { InsertSection } from "../controls/InsertSection";
import { Note, Notice, Outcome, Pending, Row, Section } from "../controls/layout";
import { RangeField } from "../controls/RangeField";
import type { PaneSetup } from "../inputs/useSetup";
import { StudySections } from "../triptych/StudySections";
import { finishedTask, useAction } from "../useTask";
import { borrow } from "./borrowing";
import { planRun, type RunPlan } from "./plan";
import { MeasuredGreeks } from "./RepricingView";
import { useLastRun, type Run } from "./useLastRun";

const VERBS = {
  level: "Search for the worst case",
  onceIn: "Search for the scenario",
  pnl: "Search for the scenario",
  scenario: "Reprice the scenario",
};

interface Proposal {
  readonly plan: RunPlan;
  readonly problem: PricingProblem;
  /** The choices for which it was made. */
  readonly basis: object;
}

const cellsOf = ({ inputs, value }: RunPlan) =>
  JSON.stringify([value, ...inputs.map(({ cell }) => [addressOf(cell), cell.entered])]);

function Consent({ proposal: { plan, problem }, onAnswer }: { proposal: Proposal; onAnswer(agreed: boolean): void }) {
  const { workbook } = usePane();
  const decline = useRef<HTMLButtonElement>(null);
  useEffect(() => decline.current?.focus(), []);
  const cells = plan.inputs.map(({ cell }) => addressOf(cell)).join(", ");
  return (
    <>
      <Notice intent="warning">
        ERST will write trial values into {cells}, up to {count(pricesForRun(problem), "time")}, and put back what they
        hold after each batch. Do not edit the workbook meanwhile.
        {plan.autoSaves &&
          " AutoSave is on, so co-authors and the version history may see trial values. Turn it off, or work on a copy."}
        {!workbook.keepsUndo && " Excel will empty its undo history."}
      </Notice>
      <Row>
        <Button appearance="primary" onClick={() => onAnswer(true)}>
          Go ahead
        </Button>
        <Button ref={decline} onClick={() => onAnswer(false)}>
          Not now
        </Button>
      </Row>
    </>
  );
}

/** The choices that make the Greeks on a sheet the book, and that record how well they did. */
function greeksAsBook({ answer, finished }: Repricing, ranges: { deltas: string; gammas: string }): Partial<Settings> {
  const end = answer?.path.at(-1);
  return {
    book: "greeks",
    ...ranges,
    ...Object.fromEntries(Object.values(MOVE_KEYS).map((key) => [key, "unit"])),
    ...(end && { repricedOn: timeStamp(finished).slice(0, 10), repricedPnl: end.repriced, greeksPnl: end.byGreeks }),
  };
}

export function RepricingSection({ setup, start }: { setup: PaneSetup; start: StartingPoint | undefined }) {
  const { workbook, choices, settings, picks, update, revealRef, isLent } = usePane();
  const { ranges, task, shown, memory } = setup;
  const { inputs } = settings;
  const isGiven = settings.value !== "" && inputs.every(([factor, entry]) => entry && settings[inputKey(factor)]);
  const model = isGiven ? task.value?.model : undefined;
  const picked = ["value" as const, ...inputs.map(([factor]) => inputKey(factor))].map((key) => picks[key]).join();
  const basis = useMemo(() => ({ model, start, picked }), [model, start, picked]);

  const asking = useAction<Proposal>();
  const running = useAction<Run>();
  const [answered, setAnswered] = useState<Proposal>();
  const proposal = asking.value !== answered && asking.value?.basis === basis ? asking.value : undefined;
  const propose = (withStart: boolean) =>
    model &&
    asking.start(async (calculate, signal) => {
      const { pricedFactors = [], boundsRange } = model.data;
      const problem = await pricingProblemOf(
        calculate,
        pricedFactors,
        { ...model, boundsRange },
        withStart ? start : undefined,
      );
      return { problem, basis, plan: await planRun(workbook, choices, pricedFactors, signal) };
    });
  const onConsent = (agreed: boolean) => {
    setAnswered(proposal);
    if (!agreed || !proposal || !model) return;
    running.start(async (calculate, signal, onProgress) => {
      const plan = await planRun(workbook, choices, proposal.plan.inputs, signal);
      if (cellsOf(plan) !== cellsOf(proposal.plan)) refuse("The cells have changed since ERST asked. Start again.");
      const pricer: Pricer = (work) => borrow(workbook, choices, plan, signal, (lent) => work({ ...lent, onProgress }));
      const answer = start && proposal.problem.ask && (await findAnswer({ calculate, memory }, model, start, pricer));
      const repricing = answer?.repricing ?? (await runRepricing(pricer, plan.inputs, proposal.problem));
      revealRef.current = answer !== undefined;
      return { repricing, answer, basis };
    });
  };

  const last = useLastRun(running.value, basis);
  const isIdle = !asking.busy && !running.busy && !isLent;
  const isRestoring = isLent && !running.busy;
  const isShown = !proposal && !asking.error;
  const run = isShown ? last : undefined;
  return (
    <>
      <Section title="Reprice with my cells">
        <RangeField
          label="Bounds in cells"
          range={ranges.boundsRange}
          reading={shown.question?.boundsRange}
          hint="Optional rows of factor, min or max, shock. No simple return goes below −100%."
        />
        <Row wraps>
          <Button appearance="primary" disabledFocusable={!model || !start || !isIdle} onClick={() => propose(true)}>
            {VERBS[settings.start]}
          </Button>
          <Button disabledFocusable={!model || !isIdle} onClick={() => propose(false)}>
            Measure the Greeks
          </Button>
        </Row>
        {shown.market.value && !shown.market.value.definite ? (
          <Notice intent="error">{whyUnusable(shown.market.value)}</Notice>
        ) : (
          !(isGiven && shown.model) && (
            <Note>Pick the market data, the value cell, and for each factor its cell and what that holds.</Note>
          )
        )}
        <Outcome task={asking} />
        {proposal && <Consent proposal={proposal} onAnswer={onConsent} />}
        {isRestoring && (
          <Notice intent="warning">
            Putting your cells back. Do not save yet. <Pending />
          </Notice>
        )}
        {isShown && !isRestoring && <Outcome task={running} />}
        {isShown && running.value && !last && (
          <Notice intent="warning">The model or the choices have changed since the last run. Run it again.</Notice>
        )}
      </Section>
      {run?.answer && <StudySections task={finishedTask(run.answer)} memory={memory} />}
      {run && (
        <InsertSection
          title="Today's Greeks"
          button="Insert the Greeks"
          sheetName="ERST Greeks"
          isSnapshot
          fields={<MeasuredGreeks repricing={run.repricing} />}
          layOut={async (sheet) => greeksAsBook(run.repricing, layOutGreeks(sheet, run.repricing))}
        >
          {(changes) =>
            shown.market.value?.factors.names && <Link onClick={() => update(changes)}>Use them as the book</Link>
          }
        </InsertSection>
      )}
    </>
  );
}

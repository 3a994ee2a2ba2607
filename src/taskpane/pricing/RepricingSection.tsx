// Asking, running and showing the result, for a book that is the user's own cells.
import { Button, Link } from "@fluentui/react-components";
import { useEffect, useMemo, useRef, useState } from "react";
import { pricesToCompare } from "../../analysis/comparison";
import { refuse } from "../../engine/failure";
import { count } from "../../engine/wording";
import { addressOf } from "../../sheets/address";
import type { Calculator } from "../../sheets/expression";
import { usePane } from "../context";
import { InsertSection } from "../controls/InsertSection";
import { Note, Notice, Outcome, Pending, Row, Section } from "../controls/layout";
import { RangeField } from "../controls/RangeField";
import { cellOf } from "../findings/answer";
import type { Inputs } from "../inputs/useInputs";
import { useRange } from "../inputs/useRange";
import { inputKey } from "../settings";
import type { Asked } from "../triptych/useCase";
import { useAction, useTask } from "../useTask";
import { planRun, type Plan } from "./plan";
import { prepare, type Prepared, type PricingSetup } from "./setup";
import { layOutStudy } from "./sheet";
import { runStudy, type Study } from "./study";
import { StudyView } from "./StudyView";

const VERBS = { level: "Search for the worst case", pnl: "Search for the scenario", scenario: "Reprice the scenario" };

interface Proposal {
  readonly plan: Plan;
  readonly prepared: Prepared;
  /** The choices for which it was made. */
  readonly basis: object;
}

const cellsOf = ({ inputs, value }: Plan) =>
  JSON.stringify([value, ...inputs.map(({ cell }) => [addressOf(cell), cell.entered])]);

function Consent({ proposal: { plan, prepared }, onAnswer }: { proposal: Proposal; onAnswer(agreed: boolean): void }) {
  const { workbook } = usePane();
  const decline = useRef<HTMLButtonElement>(null);
  useEffect(() => decline.current?.focus(), []);
  const cells = plan.inputs.map(({ cell }) => addressOf(cell)).join(", ");
  return (
    <>
      <Notice intent="warning">
        ERST will write trial values into {cells}, up to{" "}
        {count(pricesToCompare(plan.inputs.length, prepared.ask), "time")}, and put back what they hold after each
        batch. Do not edit the workbook meanwhile.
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

/** Whether the value and the inputs are still what they were in the run. */
function useCurrency(study: Study | undefined): boolean {
  const { workbook, choices, revision } = usePane();
  const check = useMemo(
    () =>
      study &&
      (async (_: Calculator, signal: AbortSignal) => {
        void revision;
        const keys = ["value" as const, ...study.names.map(inputKey)];
        const values = [study.base, ...study.levels];
        for (const [k, key] of keys.entries()) {
          const [[now]] = await workbook.read(await choices.locate(key), signal);
          if ((now ?? 0) !== values[k]) return false;
        }
        return true;
      }),
    [study, workbook, choices, revision],
  );
  const { shown, error } = useTask(check);
  return shown !== false && !error;
}

/** A run's own writes are heard of for this long after it. */
const ECHO_MS = 2000;
const EDITED = "The workbook has been edited since this run. If the model was, run it again.";

/** An edit, as of a barrier, can change the answer and leave today's value as it was. */
function useCautioned<T extends Study>(study: T | undefined): T | undefined {
  const { lastEdit } = usePane();
  const [edited, setEdited] = useState<T>();
  const seen = useRef(lastEdit);
  useEffect(() => {
    if (seen.current !== lastEdit && study && Date.now() - Number(study.finished) > ECHO_MS) setEdited(study);
    seen.current = lastEdit;
  }, [lastEdit, study]);
  return useMemo(
    () => (study && edited === study ? { ...study, cautions: [EDITED, ...study.cautions] } : study),
    [study, edited],
  );
}

export function RepricingSection({ inputs: data, asked: { start, law } }: { inputs: Inputs; asked: Asked }) {
  const { workbook, choices, settings, picks, update, revealRef, isLent } = usePane();
  const [market, meanField] = [data.market.value, data.question.mean];
  const boundsField = useRange("bounds");
  const [mean, bounds] = [meanField.range.expression, boundsField.expression];
  const { inputs } = settings;
  const isGiven =
    settings.value !== "" &&
    inputs.length > 0 &&
    inputs.every(([factor, holds]) => holds && settings[inputKey(factor)]);
  const isReady = isGiven && meanField.sound && boundsField.ready;
  const picked = ["value" as const, ...inputs.map(([factor]) => inputKey(factor))].map((key) => picks[key]).join();
  const setup = useMemo<PricingSetup | undefined>(() => {
    void picked;
    const wires = inputs.flatMap(([factor, holds]) => (holds ? { factor, holds } : []));
    return law && isReady ? { sigma: law.sigma, dist: law.dist, mean, bounds, wires } : undefined;
  }, [law, isReady, mean, bounds, inputs, picked]);
  const basis = useMemo(() => ({ setup, start }), [setup, start]);

  const asking = useAction<Proposal>();
  const running = useAction<Study & Pick<Proposal, "basis">>();
  const [answered, setAnswered] = useState<Proposal>();
  const proposal = asking.value !== answered && asking.value?.basis === basis ? asking.value : undefined;
  const propose = (withStart: boolean) =>
    setup &&
    asking.start(async (calculate, signal) => {
      const prepared = await prepare(calculate, setup, withStart ? start : undefined);
      return { prepared, basis, plan: await planRun(workbook, choices, setup.wires, signal) };
    });
  const answer = (agreed: boolean) => {
    setAnswered(proposal);
    if (!agreed || !proposal) return;
    running.start(async (_, signal, report) => {
      const plan = await planRun(workbook, choices, proposal.plan.inputs, signal);
      if (cellsOf(plan) !== cellsOf(proposal.plan)) refuse("The cells have changed since ERST asked. Start again.");
      const study = await runStudy(workbook, choices, plan, proposal.prepared, signal, report);
      revealRef.current = true;
      return { ...study, basis };
    });
  };

  const study = useCautioned(running.value);
  const isCurrent = useCurrency(study) && study?.basis === basis;
  const isIdle = !asking.busy && !running.busy && !isLent;
  const isRestoring = isLent && !running.busy;
  const isShown = !proposal && !asking.error;
  return (
    <>
      <Section title="Reprice with my cells">
        <RangeField
          label="Bounds"
          range={boundsField}
          hint="Optional rows of factor, min or max, shock. No simple return goes below −100%."
        />
        <Row wraps>
          <Button appearance="primary" disabledFocusable={!setup || !start || !isIdle} onClick={() => propose(true)}>
            {VERBS[settings.start]}
          </Button>
          <Button disabledFocusable={!setup || !isIdle} onClick={() => propose(false)}>
            Measure the Greeks
          </Button>
        </Row>
        {!setup && <Note>Pick the market data, the value cell, and for each factor its cell and what that holds.</Note>}
        <Outcome task={asking} />
        {proposal && <Consent proposal={proposal} onAnswer={answer} />}
        {isRestoring && (
          <Notice intent="warning">
            Putting your cells back. Do not save yet.
            <Pending />
          </Notice>
        )}
        {isShown && !isRestoring && <Outcome task={running} />}
        {isShown && study && !isCurrent && (
          <Notice intent="warning">The model or the choices have changed since the last run. Run it again.</Notice>
        )}
        {isShown && study && isCurrent && <StudyView study={study} />}
      </Section>
      <InsertSection
        button="Insert values"
        sheetName="ERST repriced"
        isSnapshot
        layOut={
          study && isCurrent && law
            ? async (sheet) =>
                layOutStudy(
                  sheet,
                  study,
                  `${await cellOf(sheet.calculate, law.words)}, over ${data.sources?.timing.horizon}`,
                )
            : undefined
        }
      >
        {(greeks) => market?.factors.names && <Link onClick={() => update(greeks)}>Use its Greeks as the book</Link>}
      </InsertSection>
    </>
  );
}

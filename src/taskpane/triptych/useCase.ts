// The case and its starting point. Each keeps its identity until it changes, so that nothing is recalculated in vain.
import { useMemo } from "react";
import { formatDate } from "../../analysis/history/calendar";
import { attempt, ErstError, refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import type { Calculator } from "../../sheets/expression";
import { usePane } from "../context";
import { cutDown } from "../inputs/market";
import type { Inputs } from "../inputs/useInputs";
import { useTask, type Task } from "../useTask";
import { boundsOf, evidenceOf, lawOf, pastScenario, typedScenario } from "./assumptions";
import { solve, USUAL_LEVEL, type Case, type Law, type Start } from "./model";

export interface Asked {
  readonly law: Law | undefined;
  readonly case: Case | undefined;
  readonly start: Start | undefined;
  /** Why the choices do not go with the data. */
  readonly refusal: string | undefined;
  /** The worst P&L at the usual level, which sets the scale of the P&L slider and its first position. */
  readonly reach: Task<number>;
}

const split = <T>(outcome: T | ErstError): [T | undefined, string | undefined] =>
  outcome instanceof ErstError ? [undefined, outcome.message] : [outcome, undefined];

function useScenario({ sources, question, form, market: { value: market } }: Inputs, law: Law | undefined) {
  const { start, scenarioFrom, follow, inputs } = usePane().settings;
  const { shocks, date, scenario } = question;
  const [mean, range] = [question.mean.range.expression, scenario.sound ? scenario.range.expression : undefined];
  return useMemo(() => {
    if (start !== "scenario" || !sources || !market || !law) return undefined;
    if (scenarioFrom === "range") return range && { scenario: range, words: `The shocks in ${range.text()}.` };
    if (date)
      return attempt(() => ({ scenario: pastScenario(market, date), words: `The moves up to ${formatDate(date)}.` }));
    if (!shocks.value?.length) return undefined;
    const priced = form === "cells" && sources.survey.names ? { names: inputs.map(([factor]) => factor) } : undefined;
    return {
      scenario: typedScenario(shocks.value, sources, follow ? { sigma: cutDown(law.sigma, priced), mean } : undefined),
      words: `${shocks.found} Any other factors ${follow ? "follow" : "stay as they are"}.`,
    };
  }, [start, scenarioFrom, follow, inputs, sources, market, law, range, date, shocks, form, mean]);
}

export function useCase(inputs: Inputs): Asked {
  const {
    sources,
    book,
    question,
    cut,
    form,
    lacking,
    market: { value: market },
  } = inputs;
  const { settings } = usePane();
  const {
    law: chosenLaw,
    degrees,
    floors,
    factors,
    window,
    stressWords,
    repricedOn,
    repricedPnl,
    greeksPnl,
  } = settings;
  const [law, lawRefusal] = split(
    useMemo(
      () =>
        market &&
        sources &&
        attempt(() =>
          form === "cells" && chosenLaw === "copula"
            ? refuse("Pricing cells cannot be searched under a copula. Choose another distribution.")
            : lawOf(market, sources, chosenLaw, degrees),
        ),
      [market, sources, form, chosenLaw, degrees],
    ),
  );
  const {
    blocks,
    needsAll,
    bounds: typed,
    mean: {
      sound,
      range: { expression: mean },
    },
  } = question;
  const operands = book?.operands;
  const evidence = useMemo(
    () => market && sources && operands && law && evidenceOf(market, sources, operands, law, mean),
    [market, sources, operands, law, mean],
  );
  const currency = settings.currency || book?.currency || "";
  const found = useMemo<Case | undefined>(() => {
    if (!market?.definite || !sources || !book?.operands || !law || !sound || typed.problem) return undefined;
    const inPlay = indices(0, book.labels.length).filter((i) => !cut || cut.names.includes(book.labels[i]));
    const { bounds, words } = boundsOf(sources, book.labels, inPlay, typed.value ?? [], floors);
    return {
      ...sources,
      problem: { ...book.operands, sigma: law.sigma, dist: law.dist, mean, bounds },
      boundsWords: words,
      hasTypedBounds: Boolean(typed.value?.length),
      chosen: { law: chosenLaw, floors, factors, window, stressWords, repricedOn, repricedPnl, greeksPnl },
      ...{ law, market, book, inPlay, lacking, currency, evidence, blocks, needsAll },
    };
  }, [
    market,
    sources,
    book,
    law,
    sound,
    typed,
    cut,
    mean,
    lacking,
    currency,
    evidence,
    blocks,
    needsAll,
    chosenLaw,
    floors,
    factors,
    window,
    stressWords,
    repricedOn,
    repricedPnl,
    greeksPnl,
  ]);

  const { start: from, level, cap } = settings;
  const problem = from === "pnl" ? found?.problem : undefined;
  const reach = useTask(
    useMemo(() => {
      const usual =
        problem && solve({ ...problem, bounds: undefined }, { from: "level", amount: USUAL_LEVEL }, USUAL_LEVEL);
      return usual && (async (calculate: Calculator) => Number((await usual.value(calculate))[0][1]));
    }, [problem]),
  );
  const pnl = settings.pnl ?? (reach.value && Number((0.9 * reach.value).toPrecision(2)));
  const [scenario, scenarioRefusal] = split(useScenario(inputs, law));
  const start = useMemo<Start | undefined>(() => {
    if (from === "scenario") return scenario && { from, ...scenario, amount: cap < 1 ? cap : undefined };
    const amount = from === "level" ? level : pnl;
    return amount === undefined ? undefined : { from, amount };
  }, [from, level, pnl, cap, scenario]);
  return { law, case: found, start, reach, refusal: lawRefusal ?? scenarioRefusal };
}

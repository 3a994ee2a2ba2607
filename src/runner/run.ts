// A study with no pane: from files or rows to its result. The command and `runStudy` both come here.
import { setDateSystem, type DateSystem } from "../analysis/history/calendar";
import { modelOfPrices } from "../analysis/priceFunction";
import { refuse } from "../engine/failure";
import * as functions from "../functions";
import { calculatorOn } from "../sheets/calculator";
import { originOf, type Calculator } from "../sheets/expression";
import { findAnswer } from "../study/answer";
import type { Pricer } from "../study/book/repricing";
import type { StudyData } from "../study/data";
import { recogniseMarketData } from "../study/market/recognise";
import { Memory } from "../study/memory";
import { startingPointOf, usualWorstPnl } from "../study/question/start";
import { setUp } from "../study/setup";
import type { Spec } from "../study/spec";
import { completeStudy } from "../study/study";
import { namingChoice, requireModel } from "./demands";
import { Files } from "./files";
import { dataOf, loadSources, type LoadedSource } from "./loading";
import { planReport, reportBytes } from "./reportFile";
import { requestOf, requireEffect, specFrom, type StudyRequest } from "./request";
import { resultOf } from "./result";
import type { Spelling } from "./schema";
import type { PricedBook, StopSignal, StudyProgress, StudyResult } from "./types";

export interface RunControl {
  readonly spell: Spelling;
  readonly onProgress?: (progress: StudyProgress) => void;
  readonly signal?: StopSignal;
  /** Is told the paths of the files that were read, before any long work. */
  readonly onRead?: (paths: readonly string[]) => void;
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** The date system is the whole program's, so studies take turns, and each leaves the usual one behind. */
function underDateSystem<T>(system: DateSystem, work: () => Promise<T>): Promise<T> {
  const use = (next: DateSystem) => (setDateSystem(next), functions.runtime.expectDateSystem(Promise.resolve(next)));
  const result = lastTurn.then(() => (use(system), work())).finally(() => use(1900));
  lastTurn = result.catch(() => undefined);
  return result;
}

function pricerOf({ factors, price }: PricedBook, onProgress: (fraction: number) => void, signal?: StopSignal): Pricer {
  const byName = (scenario: Float64Array) => price(Object.fromEntries(factors.map((name, i) => [name, scenario[i]])));
  return (work) => work({ ...modelOfPrices(byName, signal), valueName: "The function's value", onProgress });
}

async function marketKind(calculate: Calculator, { market }: StudyData, spell: Spelling): Promise<Spec["marketIs"]> {
  if (!market) return "sigma";
  return (
    (await recogniseMarketData(calculate, await market.value(calculate))) ??
    refuse(
      `${originOf(market)}: It is not clear whether this holds prices, returns or a covariance. Correlations alone will not do. ` +
        `Say which, as in ${spell("marketIs", "prices")}.`,
    )
  );
}

async function conduct(
  request: StudyRequest,
  sources: readonly LoadedSource[],
  { spell, onProgress, signal }: RunControl,
) {
  const { options } = request;
  let stage = "";
  const begin = (next: string) => onProgress?.({ stage: (stage = next) });
  const onFraction = (fraction: number) => onProgress?.({ stage, fraction });
  const session = { calculate: calculatorOn(functions, signal, onFraction), memory: new Memory() };
  const { calculate } = session;

  begin("Reading the data");
  const loaded = await dataOf(calculate, sources);
  const priced = typeof options.book === "object" && "price" in options.book ? options.book : undefined;
  const data: StudyData = {
    ...loaded.data,
    pricedFactors: priced?.factors.map((factor) => ({ factor, entry: "shock" })),
  };
  const spec = specFrom({ ...options, marketIs: options.marketIs ?? (await marketKind(calculate, data, spell)) });
  requireEffect(spec, request.stated, spell);

  begin("Fitting the model");
  const setup = await setUp(session, spec, data);
  const model = requireModel(setup, spec, data, request, spell);
  const usualWorst = spec.start === "pnl" && spec.pnl === null ? await usualWorstPnl(calculate, model) : undefined;
  const start = startingPointOf(spec, setup, usualWorst) ?? refuse(`The question needs ${spell(spec.start)}.`);

  begin("Finding the answer");
  const answer = await findAnswer(session, model, start, priced && pricerOf(priced, onFraction, signal));
  const study = await completeStudy(session, answer, spec.compare, begin);
  return {
    result: resultOf(study, spec, setup, loaded.notes),
    planReport: (live: boolean) => (begin("Writing the report"), planReport(calculate, study, spec, loaded, live)),
  };
}

/** `path` is that of a study file or of a saved workbook, if there is one. The options then go on top of it. */
export async function runRequest(
  path: string | undefined,
  options: unknown,
  control: RunControl,
): Promise<StudyResult> {
  const { spell } = control;
  const files = new Files();
  const request = await requestOf(files, path, options, spell);
  const { market, stressedSigma, book, deltas, gammas } = request.options;
  if (!market?.length && !stressedSigma) refuse(`A study needs market data: give ${spell("market")}.`);
  if (!(book ?? deltas ?? gammas))
    refuse(`A study needs a book: give ${spell("book")}, or ${spell("deltas")} and ${spell("gammas")}.`);
  const sources = await loadSources(files, request);
  control.onRead?.(files.paths);
  const dateSystem = files.dateSystem();
  const done = await underDateSystem(dateSystem, () => conduct(request, sources, control)).catch((error: unknown) => {
    throw namingChoice(error, spell);
  });
  const report: StudyResult["report"] = async ({ live = false } = {}) =>
    reportBytes({ ...(await underDateSystem(dateSystem, () => done.planReport(live))), dateSystem });
  // A function is no data, so it stays out of the keys that JSON and copies go by.
  return Object.defineProperty(done.result, "report", { value: report }) as StudyResult;
}

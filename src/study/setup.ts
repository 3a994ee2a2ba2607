// From a Spec and its data to a risk model. Each input is read as far as it can be, and keeps its own failure, so that
// the pane can show every mistake beside its field and the command can name the first.
import { distinct } from "../analysis/inputs/factors";
import { attempt, ErstError } from "../engine/failure";
import { indices } from "../linalg/matrix";
import { outcomeOf, type Calculator } from "../sheets/expression";
import { isSettled, type StudyBook } from "./book/book";
import { readBookField, type BookField, type BookFieldReading } from "./book/bookFields";
import { greeksBookOf } from "./book/greeksBook";
import { pricedBookOf } from "./book/pricedBook";
import { MOVE_KEYS } from "./book/quoting";
import { isToHand, toReading, type FieldReading, type StudyData } from "./data";
import { LAWS } from "./laws";
import type { FittedLaw } from "./laws/law";
import { readBlocks, type Blocks } from "./market/blocks";
import { readMarket, type Cut, type MarketData, type MarketTerms } from "./market/market";
import { applyStress } from "./market/stress";
import { surveyMarket, type Survey } from "./market/survey";
import { TIMING_KEYS, timingOf, type TimingChoices } from "./market/timing";
import { unitsOf, type Unit } from "./market/units";
import type { Session } from "./memory";
import type { GivenScenario } from "./operands";
import { boundsOf } from "./question/bounds";
import { readQuestion, type QuestionReading } from "./question/question";
import { scenarioOf } from "./question/scenario";
import { isSupposed } from "./rarity";
import type { RiskModel } from "./riskModel";
import { choicesIn, STRESS_KEYS, type SetupSpec, type Spec } from "./spec";

export interface Setup {
  readonly survey: FieldReading<Survey>;
  readonly terms?: MarketTerms;
  readonly blocks: FieldReading<Blocks>;
  readonly bookFields: Partial<Record<BookField, BookFieldReading>>;
  /** The factors that the book holds and the market data lacks. */
  readonly missingFactors: readonly string[];
  readonly book: FieldReading<StudyBook>;
  readonly question?: QuestionReading;
  /** The factors in play. Undefined for all of them. */
  readonly cut?: Cut;
  readonly market: FieldReading<MarketData>;
  readonly law: FieldReading<FittedLaw>;
  readonly model?: RiskModel;
  readonly scenario: FieldReading<GivenScenario>;
}

export const NOTHING_YET: Setup = {
  survey: {},
  blocks: {},
  bookFields: {},
  missingFactors: [],
  book: {},
  market: {},
  law: {},
  scenario: {},
};

export const BOOK_FIELDS = ["table", "deltas", "gammas"] as const;

async function readSurvey({ calculate, memory }: Session, spec: SetupSpec, data: StudyData) {
  const bySeries = spec.marketIs === "prices" && spec.changes === "each";
  const { market: given, kinds, stressedSigma, areDatesInDoubt = false } = data;
  const picked =
    given && (kinds || !bySeries) ? { marketIs: spec.marketIs, given, kinds: bySeries ? kinds : undefined } : undefined;
  if (!isToHand(data, "stressedSigma")) return {};
  return toReading(await outcomeOf(memory.recallWork(calculate, surveyMarket, picked, stressedSigma, areDatesInDoubt)));
}

async function readBook(
  { calculate, memory }: Session,
  spec: SetupSpec,
  data: StudyData,
  survey: Survey,
  units: readonly Unit[],
) {
  const bookFields: Setup["bookFields"] = {};
  const { pricedFactors } = data;
  if (pricedFactors) {
    const book = pricedFactors.length ? attempt(() => memory.recall(pricedBookOf, survey, pricedFactors)) : undefined;
    return { bookFields, missingFactors: [], book: toReading(book) };
  }
  const reading = choicesIn(spec, ["columns", "missingFactors"]);
  for (const field of BOOK_FIELDS)
    bookFields[field] = await memory.recallWork(calculate, readBookField, field, data[field], survey.factors, reading);
  const readings = Object.values(bookFields);
  const missingFactors = distinct(readings.flatMap(({ missing = [] }) => missing));
  const parts = readings.flatMap(({ value }) => value ?? []);
  const isReadable = isToHand(data, ...BOOK_FIELDS) && parts.length > 0 && !readings.some(({ failure }) => failure);
  const quoting = choicesIn(spec, [...Object.values(MOVE_KEYS), "multiples", "factors"]);
  const book = isReadable ? attempt(() => memory.recall(greeksBookOf, survey, units, parts, quoting)) : undefined;
  return { bookFields, missingFactors, book: toReading(book) };
}

/** The factors that the book holds, and those that the question names. Undefined if that is all of them. */
function cutOf({ labels, held, greeks }: StudyBook, extras: readonly number[]): Cut | undefined {
  const kept = new Set([...held, ...extras]);
  if (!held.length || kept.size === labels.length) return undefined;
  return { names: labels.filter((_, i) => kept.has(i)), book: extras.length ? undefined : greeks?.laidOut };
}

const fitLawOf = (
  calculate: Calculator,
  { law, degrees, needsLongRun }: Pick<Spec, "law" | "degrees"> & { needsLongRun: boolean },
  terms: MarketTerms,
  market: MarketData,
) => LAWS[law].fit(calculate, { ...terms, market, degrees, needsLongRun });

const termsOf = (survey: Survey, units: readonly Unit[], chosen: TimingChoices): MarketTerms => ({
  survey,
  units,
  timing: timingOf(survey, chosen),
});

/** Reads the market data, the book and the question. With `wholeMarket`, Σ is of all the factors, as the wizards need it. */
export async function readInputs(
  session: Session,
  spec: SetupSpec,
  data: StudyData,
  wholeMarket = false,
): Promise<Setup> {
  const { calculate, memory } = session;
  const survey = await readSurvey(session, spec, data);
  if (!survey.value) return { ...NOTHING_YET, survey };
  const units = memory.recall(unitsOf, survey.value, choicesIn(spec, ["changes", "units"]));
  const own = memory.recall(termsOf, survey.value, units, choicesIn(spec, TIMING_KEYS));
  const blocks = await memory.recallWork(calculate, readBlocks, "blocks", data.blocks, survey.value.factors);
  const read = await readBook(session, spec, data, survey.value, units);
  const book = read.book.value;
  const asked = [
    choicesIn(spec, ["start", "scenario", "bounds"]),
    choicesIn(data, ["mean", "scenarioRange", "boundsRange"]),
  ] as const;
  const question = await memory.recallWork(calculate, readQuestion, ...asked, own, book, blocks.value);
  const setup = { ...NOTHING_YET, ...read, survey, terms: own, blocks, question };

  const needsBlocks = spec.stress === "correlations" || spec.stress === "volatilities";
  if (needsBlocks && (blocks.failure || !isToHand(data, "blocks")))
    return { ...setup, market: { failure: blocks.failure } };
  const terms =
    spec.stress === "none"
      ? own
      : await outcomeOf(memory.recallWork(calculate, applyStress, own, choicesIn(spec, STRESS_KEYS), blocks.value));
  if (terms instanceof ErstError) return { ...setup, market: { failure: terms } };

  const mayCut =
    (spec.factors === "held" || data.pricedFactors !== undefined) &&
    survey.value.names !== undefined &&
    !question.needsAll;
  const isReady = book !== undefined && isSettled(book);
  const cut = mayCut && isReady ? memory.recall(cutOf, book, question.extras) : undefined;
  // Until there is a book of Greeks, the Σ of a whole history would be worked out in vain.
  if (!wholeMarket && mayCut && !isReady && !data.pricedFactors && survey.value.marketIs !== "sigma")
    return { ...setup, terms };
  const market = await outcomeOf(memory.recallWork(calculate, readMarket, terms, wholeMarket ? undefined : cut));
  return { ...setup, terms, cut, market: toReading(market) };
}

/** Undefined if the question and the law go with the data and the book. */
function whyNotAsked(spec: SetupSpec, data: StudyData, { survey, timing }: MarketTerms, { greeks }: StudyBook) {
  if (!greeks && LAWS[spec.law].isSearched)
    return "A pricing model cannot be searched under a copula. Choose another distribution.";
  if (spec.start !== "onceIn") return undefined;
  if (!greeks) return "How often a loss comes is only known for a book of Greeks. Start from a level or a P&L.";
  if (isSupposed({ survey, spec, data }))
    return "Under a stressed Σ nothing has a frequency. Remove the stress, or start from a level or a P&L.";
  return timing.perYear ? undefined : "To ask how often a loss comes, say what period the data's moves are over.";
}

/** Reads the inputs, fits the law, and gives the risk model if all is in order. */
export async function setUp(session: Session, spec: SetupSpec, data: StudyData): Promise<Setup> {
  const inputs = await readInputs(session, spec, data);
  const {
    terms,
    question,
    cut,
    missingFactors,
    book: { value: book },
    market: { value: market },
  } = inputs;
  if (!terms || !question || !market || !book || !isSettled(book)) return inputs;
  if (!market.definite && !LAWS[spec.law].shrinks?.({ ...terms, market })) return inputs;
  const obstacle = whyNotAsked(spec, data, terms, book);
  if (obstacle) return { ...inputs, law: { failure: new ErstError("input", obstacle) } };
  const chosen = { ...choicesIn(spec, ["law", "degrees"]), needsLongRun: spec.start === "onceIn" };
  const law = await outcomeOf(session.memory.recallWork(session.calculate, fitLawOf, chosen, terms, market));
  const isSound =
    isToHand(data, "mean", "boundsRange") &&
    ![question.mean, question.bounds, question.boundsRange].some(({ failure }) => failure);
  if (law instanceof ErstError || !isSound) return { ...inputs, law: toReading(law) };

  const inPlay = indices(0, book.labels.length).filter((i) => !cut || cut.names.includes(book.labels[i]));
  const bounds = boundsOf(
    terms,
    book.labels,
    book.greeks ? inPlay : book.held,
    question.bounds.value ?? [],
    spec.floors,
  );
  const model: RiskModel = {
    ...terms,
    ...{ spec, data, market, law, book, question, inPlay, missingFactors },
    blocks: inputs.blocks.value,
    operands: { sigma: law.sigma, dist: law.dist, mean: data.mean, bounds: bounds.range },
    boundsWords: bounds.words,
    currency: spec.currency || book.currency || "",
  };
  const isScenario = spec.start === "scenario" && isToHand(data, "scenarioRange");
  const scenario = isScenario ? attempt(() => scenarioOf(model, data.scenarioRange, spec.follow)) : undefined;
  return { ...inputs, law: { value: law }, model, scenario: toReading(scenario) };
}

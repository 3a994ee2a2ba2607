// The pane shows a mistake beside its field, and asks for a choice that is open. Without a pane, each is an error that
// names the file or the choice.
import { keyOf } from "../analysis/inputs/factors";
import { ErstError, refuse } from "../engine/failure";
import type { RemedyName } from "../engine/remedies";
import { quote } from "../engine/wording";
import { originOf, type Expression } from "../sheets/expression";
import type { StudyBook } from "../study/book/book";
import { FAMILY_WORDS, MOVE_KEYS, MOVES } from "../study/book/quoting";
import { mendingSigma } from "../study/checks/check";
import type { FieldReading, StudyData } from "../study/data";
import { whyUnusable } from "../study/market/market";
import { ONE_BLOCK } from "../study/market/stress";
import type { RiskModel } from "../study/riskModel";
import { BOOK_FIELDS, type Setup } from "../study/setup";
import { choicesIn, DEFAULT_SPEC, SPEC_KEYS, type Spec } from "../study/spec";
import type { StudyRequest } from "./request";
import type { OptionKey, Spelling } from "./schema";

/** The choice that carries out a remedy. */
const CHOICE_FOR: Partial<Record<RemedyName, [key: OptionKey | "suffix", value?: unknown]>> = {
  takeReturns: ["marketIs", "prices"],
  takeDifferences: ["changes", "diff"],
  chooseColumns: ["columns"],
  nameOneColumn: ["columns"],
  addSuffix: ["suffix", "vol"],
  shrinkOrRepair: ["stress", "shrink"],
  repairOrCheck: ["stress", "repair"],
  combineWithVolatilities: ["stress", "repair"],
};

export function namingChoice(error: unknown, spell: Spelling): unknown {
  const choice = error instanceof ErstError && error.remedy && CHOICE_FOR[error.remedy];
  return choice ? new ErstError(error.kind, `${error.message} See ${spell(...choice)}.`) : error;
}

function stopOn(subject: string | Expression | undefined, { failure }: FieldReading<unknown> = {}, more = ""): void {
  if (!failure) return;
  const name = typeof subject === "object" ? originOf(subject) : subject;
  throw new ErstError(failure.kind, `${name ? `${name}: ` : ""}${failure.message}${more}`, failure.remedy);
}

/** Such as "--rate-move fall for a fall of 1 bp". */
function askForMoves({ moves, problem }: StudyBook, spell: Spelling): void {
  if (problem) refuse(`${problem} See ${spell("priceMove")}.`);
  const questions = moves
    .filter(({ key }) => !key)
    .map(({ family }) => {
      const answers = Object.entries(MOVES[family]).map(
        ([value, { words }]) => `\n  ${spell(MOVE_KEYS[family], value)}  for ${words}`,
      );
      return `Say what move the Greeks on ${FAMILY_WORDS[family]} are for, as desks differ on this:${answers.join("")}`;
    });
  if (questions.length) refuse(questions.join("\n"));
}

/** Choices that the pane would not offer for this data. */
function requireFit(spec: Spec, { terms, blocks }: Setup, spell: Spelling): void {
  if (!terms) return;
  if (spec.horizon && !terms.timing.period)
    refuse(
      `The data does not show what period its moves are over, so ${spell("horizon")} needs ${spell("period")}, such as ${spell("period", "day")}.`,
    );
  const dated = (["window", "crisisFrom", "crisisTo"] as const).find((key) => spec[key] !== DEFAULT_SPEC[key]);
  if (dated && !terms.survey.span) refuse(`${spell(dated)} needs a history with dates.`);
  const known = new Set(["*", ...(blocks.value?.labels ?? [ONE_BLOCK])].map(keyOf));
  for (const key of ["theta", "multiplier"] as const) {
    const [label] = spec[key].find(([name]) => !known.has(keyOf(name))) ?? [];
    if (label !== undefined) refuse(`${spell(key)} names ${quote(label)}, which is no block in ${spell("blocks")}.`);
  }
}

/** The setup's risk model, or else its first failure. The pane passes over blocks that no longer fit, and so may this. */
export function requireModel(
  setup: Setup,
  spec: Spec,
  data: StudyData,
  { stated, isFromPane }: StudyRequest,
  spell: Spelling,
): RiskModel {
  const {
    bookFields,
    missingFactors,
    question,
    market: { value: market },
  } = setup;
  const marketData = data.stressedSigma ?? data.market;
  if (spec.changes === "each" && !data.kinds) refuse(`${spell("changes", "each")} needs ${spell("kinds")}.`);
  stopOn(marketData, setup.survey);
  if (!isFromPane) stopOn(data.blocks, setup.blocks);
  const leaveOut = missingFactors.length
    ? ` ${spell("missingFactors", "drop")} leaves such positions out, with their risk.${data.table ? ` If the wrong column was read, see ${spell("columns")}.` : ""}`
    : "";
  for (const field of BOOK_FIELDS) stopOn(data[field], bookFields[field], leaveOut);
  stopOn(undefined, setup.book);
  if (setup.book.value) askForMoves(setup.book.value, spell);
  requireFit(
    {
      ...DEFAULT_SPEC,
      ...choicesIn(
        spec,
        SPEC_KEYS.filter((key) => !isFromPane || stated.includes(key)),
      ),
    },
    setup,
    spell,
  );
  stopOn(data.mean, question?.mean);
  stopOn(data.scenarioRange, question?.scenarioRange);
  stopOn(spell("scenario"), question?.shocks);
  stopOn(spell("bounds"), question?.bounds);
  stopOn(marketData, setup.market);
  if (market && !market.definite && !setup.model)
    refuse(`${whyUnusable(market)} Try ${spellChanges(mendingSigma(market).changes, spell)}.`);
  stopOn(undefined, setup.law);
  stopOn(spell("scenario"), setup.scenario);
  return setup.model ?? refuse("The book holds nothing.");
}

export const spellChanges = (changes: object, spell: Spelling): string =>
  Object.entries(changes)
    .map(([key, value]) => spell(key, value))
    .join(" ");

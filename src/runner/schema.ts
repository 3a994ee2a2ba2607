// What a study file may hold. The command's flags and the options of `runStudy` are checked here too.
import * as v from "valibot";
import { parseDate } from "../cells/text/dates";
import { parseNumber } from "../cells/text/numbers";
import { refuse } from "../engine/failure";
import { CODE_PAGES, type CodePage } from "../files/decode";
import { COLUMN_ROLES } from "../settings/studyFile";
import { parseAmount } from "../study/question/amounts";
import {
  isHorizonInDays,
  isRarity,
  MOST_HORIZON_DAYS,
  MOST_YEARS,
  PERIODS,
  SPEC_KEYWORDS,
  SPEC_VERSION,
  type ByBlock,
  type Spec,
} from "../study/spec";
import type { PricedBook, StudySource } from "./types";

const oneOf = <const Keyword extends string>(keywords: readonly Keyword[]) => {
  const allowed = keywords.filter(Boolean);
  return v.picklist(allowed, `must be one of ${allowed.join(", ")}`);
};

const text = v.string("must be text");
const yesOrNo = v.boolean("must be true or false");
const numberThat = (isSound: (value: number) => boolean, must: string) =>
  v.pipe(v.number(must), v.finite(must), v.check(isSound, must));
const date = v.pipe(
  text,
  v.check(
    (given) => /^\d{4}-\d\d-\d\d$/.test(given) && parseDate(given) !== undefined,
    "must be a date, written as 2018-02-05",
  ),
);

/** A number, or text that `read` makes one of. */
const typed = (read: (given: string) => number | undefined, isSound: (value: number) => boolean, must: string) =>
  v.pipe(
    v.union([v.number(), v.string()], must),
    v.rawTransform(({ dataset: { value: given }, addIssue, NEVER }) => {
      const value = typeof given === "number" ? given : read(given);
      return value !== undefined && Number.isFinite(value) && isSound(value)
        ? value
        : (addIssue({ message: must }), NEVER);
    }),
  );

/** A level has no thousands, so a comma in it is a decimal mark. */
const readLevel = (given: string) => parseNumber(given.replace(",", "."), ".");

const readYears = (given: string) => parseNumber(given.replace(/\s*(?:y|years?)$/i, ""), ".");

function readSignedAmount(given: string): number | undefined {
  const amount = parseAmount(given);
  return amount?.isUnsigned ? undefined : amount?.value;
}

/** A block that is not named takes the amount under "*", or else `neutral`, which leaves it as it is. */
const byBlock = (neutral: number, isSound: (value: number) => boolean, must: string) =>
  v.pipe(
    v.lazy((given) =>
      typeof given === "object" ? v.record(v.string(), numberThat(isSound, must), must) : numberThat(isSound, must),
    ),
    v.transform((given): ByBlock =>
      typeof given === "number" ? [["*", given]] : Object.entries({ "*": neutral, ...given }),
    ),
  );

const heading = v.optional(text);
const HORIZON = `must be a whole number of days up to ${MOST_HORIZON_DAYS}, or one of ${PERIODS.join(", ")}`;

/** From each choice as a user writes it, to that choice in a Spec. */
const CHOICES: { [Key in keyof Spec]: v.GenericSchema<unknown, Spec[Key]> } = {
  ...(Object.fromEntries(Object.entries(SPEC_KEYWORDS).map(([key, keywords]) => [key, oneOf(keywords)])) as {
    [Key in keyof typeof SPEC_KEYWORDS]: ReturnType<typeof oneOf<Spec[Key]>>;
  }),
  window: v.pipe(v.unknown(), v.transform(String), oneOf(SPEC_KEYWORDS.window)),
  horizon: v.union([v.picklist(PERIODS), numberThat(isHorizonInDays, HORIZON)], HORIZON),
  since: date,
  until: date,
  currency: text,
  columns: v.pipe(
    v.strictObject(
      { factor: text, delta: heading, gamma: heading, secondFactor: heading },
      `must have only ${COLUMN_ROLES.join(", ")}, and always the first`,
    ),
    v.check(({ delta, gamma }) => Boolean(delta || gamma), "must name the factor's column and that of a Greek"),
    v.transform((given) => COLUMN_ROLES.map((role) => given[role] ?? "")),
  ),
  degrees: numberThat((degrees) => degrees > 0, "must be a number above 0"),
  bounds: text,
  level: typed(readLevel, (level) => level > 0 && level < 1, "must lie between 0 and 100%, such as 99% or 0.99"),
  onceIn: typed(readYears, isRarity, `must be a number of years above 0 and up to ${MOST_YEARS}`),
  pnl: typed(
    readSignedAmount,
    () => true,
    "must be an amount with its sign, such as -5m for a loss or +250k for a profit",
  ),
  scenario: v.pipe(
    v.string('must be text such as "equities -20%"; shocks by name go under "shocks"'),
    v.trim(),
    v.nonEmpty('must hold shocks such as "equities -20%", or a past date'),
  ),
  follow: yesOrNo,
  scaleBackTo: typed(readLevel, (level) => level > 0 && level <= 1, "must lie above 0 and up to 100%, such as 99.9%"),
  theta: byBlock(0, (theta) => theta >= 0 && theta < 1, "must lie from 0 to below 1"),
  fitTheta: yesOrNo,
  multiplier: byBlock(1, (multiplier) => multiplier > 0, "must be a number above 0"),
  crisisFrom: date,
  crisisTo: date,
  smallestEigenvalue: numberThat((floor) => floor >= 1e-10 && floor < 1, "must lie from 1e-10 to below 1"),
  stressNote: text,
  repricedOn: date,
  repricedPnl: numberThat(() => true, "must be a number"),
  greeksPnl: numberThat(() => true, "must be a number"),
  bookName: text,
  audit: yesOrNo,
  compare: yesOrNo,
};

const isRows = (given: unknown) => Array.isArray(given) && Array.isArray(given[0]) && !Array.isArray(given[0][0]);
const source = v.custom<StudySource>(
  (given) => (typeof given === "string" ? given.trim() !== "" : isRows(given)),
  "must be the path of a file, or rows of cells",
);
const history = v.lazy((given) =>
  typeof given === "object" && !Array.isArray(given)
    ? v.strictObject({ source, suffix: v.optional(text) }, "must have only source and suffix, and always the first")
    : v.pipe(
        source,
        v.transform((one) => ({ source: one, suffix: undefined })),
      ),
);
const pricedBook = v.object(
  {
    factors: v.pipe(v.array(text, "must be a list of names"), v.nonEmpty("must name a factor")),
    price: v.custom<PricedBook["price"]>((price) => typeof price === "function", "must be a function"),
  },
  "must be given for a book that a function prices",
);

const OPTIONS = v.partial(
  v.strictObject({
    ...CHOICES,
    version: v.literal(SPEC_VERSION, `must be ${SPEC_VERSION}, which is the only one that this ERST reads`),
    encoding: oneOf(Object.keys(CODE_PAGES) as CodePage[]),
    market: v.pipe(
      v.unknown(),
      v.transform((given) => (Array.isArray(given) && !isRows(given) ? given : [given])),
      v.array(history),
    ),
    book: v.lazy((given) => (typeof given === "object" && !Array.isArray(given) ? pricedBook : source)),
    ...{
      deltas: source,
      gammas: source,
      kinds: source,
      mean: source,
      stressedSigma: source,
      shocks: source,
      blocks: source,
    },
  }),
);

export type CheckedOptions = v.InferOutput<typeof OPTIONS>;
export type OptionKey = keyof CheckedOptions;
export const OPTION_KEYS = Object.keys(OPTIONS.entries) as OptionKey[];

/** How a front end writes a choice: as a flag, or as a key. With a value, it writes that too. */
export type Spelling = (key: string, value?: unknown) => string;

export const asKey: Spelling = (key, value) =>
  value === undefined ? `"${key}"` : `"${key}": ${JSON.stringify(value)}`;

/** The known key that an unknown one differs from in case, in punctuation or in its ending. */
export function similarKey(unknown: string, known: readonly string[]): string | undefined {
  const loosely = (key: string) => key.toLowerCase().replace(/[^a-z]/g, "");
  const given = loosely(unknown);
  return (
    known.find((key) => loosely(key) === given) ??
    known.find((key) => given.length > 3 && loosely(key).slice(0, 4) === given.slice(0, 4))
  );
}

/** Refuses the first key that is unknown, or whose value is unfit, by its name. */
export function checkOptions(given: unknown, spell: Spelling): CheckedOptions {
  if (typeof given !== "object" || !given || Array.isArray(given))
    refuse("A study must be an object of keys and values.");
  const stated = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const unknown = Object.keys(stated).find((key) => !(OPTION_KEYS as string[]).includes(key));
  if (unknown !== undefined) {
    const meant = similarKey(unknown, OPTION_KEYS);
    refuse(`${spell(unknown)} is not a choice of a study.${meant ? ` Is ${spell(meant)} meant?` : ""}`);
  }
  const result = v.safeParse(OPTIONS, stated);
  if (result.success) return result.output;
  const [{ path, message, input }] = result.issues;
  const [key, ...inner] = (path ?? []).map((item) => String(item.key));
  const within = inner.filter((part) => Number.isNaN(Number(part))).map((part) => `, under "${part}",`);
  const found = ["string", "number", "boolean"].includes(typeof input) ? `, and is ${JSON.stringify(input)}` : "";
  return refuse(`${spell(key)}${within.join("")} ${message}${found}.`);
}

// Shocks, bounds and amounts as an analyst types them: "equities −20%", "10Y <= 50bp", "-5m".
import { namesNoEquity } from "../../analysis/factors/names";
import type { Relation } from "../../analysis/inputs/bounds";
import { keyOf } from "../../analysis/inputs/factors";
import { parseNumber } from "../../cells/text/numbers";
import type { Groups } from "../../engine/covariance/groups";
import { refuse } from "../../engine/failure";
import { listOf, quote } from "../../engine/wording";
import { indices } from "../../linalg/matrix";
import type { Family, Unit } from "../market/units";
import { formatMove } from "../words";

/** What names can mean. */
export interface FactorVocabulary {
  readonly labels: readonly string[];
  readonly units: readonly Unit[];
  /** The factors that the name of a group reaches. Any other must be named itself. */
  readonly held: readonly number[];
  readonly blocks?: Groups;
}

export interface TypedMove {
  readonly factor: number;
  readonly relation: Relation;
  /** In the units of Σ. */
  readonly value: number;
}

const RELATIONS: Record<string, Relation> = {
  ">": "min",
  ">=": "min",
  "≥": "min",
  "<": "max",
  "<=": "max",
  "≤": "max",
  "=": "fixed",
};
const ENTRY =
  /^(.+?)(?:\s*(>=|<=|[≥≤<>=:])\s*|\s+|(?=[+−–-]))(?:(up|down)\s+)?([+−–-])?\s*([\d.,]+)\s*(%|bps?|pts?|points?)?$/i;
const GROUPS: [RegExp, Family | "all"][] = [
  [/^(?:equit(?:y|ies)|stocks?|shares|prices|spots?)$/, "price"],
  [/^(?:rates|yields|curve)$/, "rate"],
  [/^(?:vols?|volatilit(?:y|ies))$/, "vol"],
  [/^(?:all|everything|\*)$/, "all"],
];

const numberIn = (text: string) => parseNumber(text, ".") ?? parseNumber(text, ",");

/** A factor comes before a block, and a block before the kinds of factor that everyone knows. */
function reach(
  name: string,
  { labels, units, held, blocks }: FactorVocabulary,
): { factors: number[]; isGroup: boolean } {
  const key = keyOf(name);
  const own = labels.findIndex((label) => keyOf(label) === key);
  if (own >= 0) return { factors: [own], isGroup: false };
  const block = blocks?.labels.findIndex((label) => keyOf(label) === key) ?? -1;
  const family = GROUPS.find(([pattern]) => pattern.test(key))?.[1];
  const isMember = (i: number) => {
    if (block >= 0) return blocks?.membership[i] === block;
    if (!family) return key.endsWith("*") && keyOf(labels[i]).startsWith(key.slice(0, -1));
    return family === "all" || (units[i].family === family && !(/^(?:eq|st|sh)/.test(key) && namesNoEquity(labels[i])));
  };
  const factors = held.filter(isMember);
  if (factors.length) return { factors, isGroup: true };
  if (family || indices(0, labels.length).some(isMember))
    refuse(`The book holds nothing that is read as ${quote(name)}.`);
  return refuse(
    `${quote(name)} is no factor. Use a name such as ${listOf(held.slice(0, 2).map((i) => labels[i]))}, a block, or equities, rates, vols or all.`,
  );
}

function inUnits(amount: number, written: string, label: string, { family, scale, kind }: Unit): number {
  const unit = written.toLowerCase().slice(0, 1);
  const sizes: Record<string, number | undefined> = {
    price: { "%": 1, b: 0.01 },
    rate: { b: 1, "%": 100 },
    vol: { p: 1 },
    other: { "": 1, p: 1 },
  }[family];
  const size = amount === 0 ? 1 : sizes[unit];
  const ways = { price: "in %", rate: "in bp", vol: "in points, as +5pt", other: "as a bare number, in its own units" };
  if (!size) refuse(`Give the move of ${label} ${ways[family]}.`);
  const value = Number(((amount * size) / scale).toPrecision(15));
  if (family === "price" && value * scale < (kind === "log" ? -99.999 : -100)) refuse(`${label} cannot fall that far.`);
  return kind === "log" ? Math.log1p(value) : value;
}

/** Entries go on lines of their own, or between commas or semicolons. A factor's own entry wins over its group's. */
export function readTyped(text: string, what: "shocks" | "bounds", vocabulary: FactorVocabulary): TypedMove[] {
  const entries = text
    .split(/[\n;]|,(?!\d+\s*(?:%|bp|p|$))(?!\d{3})/)
    .map((entry) => entry.trim())
    .filter(Boolean)
    .map((entry) => {
      const example = what === "shocks" ? "equities -20% or 10Y +50bp" : "equities >= -30% or 10Y = 25bp";
      const [, name, sign, direction, plus, digits, unit = ""] = ENTRY.exec(entry) ?? [];
      const size = digits === undefined ? undefined : numberIn(digits);
      const relation = what === "bounds" ? RELATIONS[sign] : (RELATIONS[sign] ?? "fixed") === "fixed" && "fixed";
      if (size === undefined || !relation || (direction && plus))
        return refuse(`${quote(entry)} is not understood. Write it as ${example}.`);
      if (what === "shocks" && size && !plus && !direction)
        refuse(`Is ${quote(entry)} a rise or a fall? Give it a + or a −.`);
      const amount = (plus ? plus !== "+" : direction?.toLowerCase() === "down") ? -size : size;
      const { factors, isGroup } = reach(name, vocabulary);
      return {
        isGroup,
        each: factors.map((factor): TypedMove => ({
          factor,
          relation,
          value: inUnits(amount, unit, vocabulary.labels[factor], vocabulary.units[factor]) + 0,
        })),
      };
    });
  const found = new Map<string, TypedMove & { isGroup: boolean }>();
  for (const { isGroup, each } of entries) {
    for (const one of each) {
      const key = `${one.factor} ${one.relation}`;
      const earlier = found.get(key);
      if (earlier && !earlier.isGroup && !isGroup && earlier.value !== one.value)
        refuse(`${vocabulary.labels[one.factor]} is given twice. Keep one.`);
      if (!isGroup || !earlier || earlier.isGroup) found.set(key, { ...one, isGroup });
    }
  }
  return [...found.values()].map(({ factor, relation, value }) => ({ factor, relation, value }));
}

/** As they were understood, with the factors that got the same entry together. */
export function typedWords(
  typed: readonly TypedMove[],
  { labels, units }: Pick<FactorVocabulary, "labels" | "units">,
): string {
  const alike = new Map<string, string[]>();
  for (const { factor, relation, value } of typed) {
    const words = `${{ min: "at least ", max: "at most ", fixed: "" }[relation]}${formatMove(value, units[factor])}`;
    alike.set(words, [...(alike.get(words) ?? []), labels[factor]]);
  }
  return [...alike].map(([words, names]) => `${listOf(names)} ${words}`).join("; ");
}

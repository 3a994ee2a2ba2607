// A file spells a formula differently from the formula bar.
import { isReference, parseA1Ref } from "@borgar/fx";
import { NEWER_FUNCTIONS } from "./newerFunctions";
import { isParameter, mayBeMany, tokensOf, type Placed } from "./tokens";

function storedName(token: Placed): string {
  const { type, value } = token;
  if (isParameter(token)) return `_xlpm.${value}`;
  if (type === "structured" && token.call?.name === "LAMBDA") return `_xlop.${value.slice(1, -1)}`;
  if (type !== "func") return value;
  const name = value.toUpperCase();
  if (name.startsWith("ERST.")) return `_xldudf_${name.replace(".", "_")}`;
  if (name === "FILTER" || name === "SORT") return `_xlfn._xlws.${name}`;
  return NEWER_FUNCTIONS.has(name) ? `_xlfn.${name}` : value.startsWith("_") ? value : name;
}

/** The last token of the operand that starts at `first`. */
function endOfOperand(tokens: readonly Placed[], first: number): number {
  if (tokens[first]?.type !== "func" && tokens[first]?.value !== "(") return first;
  return tokens.findIndex(({ value, call }, k) => k > first && value === ")" && call === tokens[first].call);
}

/** Without its equals sign. */
export function toStoredFormula(formula: string): string {
  const tokens = tokensOf(formula);
  const texts = tokens.map(storedName);
  tokens.forEach(({ type, value }, k) => {
    if (type !== "operator") return;
    if (value === "#" && k > 0) [texts[k - 1], texts[k]] = [`_xlfn.ANCHORARRAY(${texts[k - 1]}`, ")"];
    if (value === "@")
      [texts[k], texts[endOfOperand(tokens, k + 1)]] = ["_xlfn.SINGLE(", `${texts[endOfOperand(tokens, k + 1)]})`];
  });
  return texts.join("");
}

const everywhere = () => true;
const at =
  (...positions: number[]) =>
  (k: number) =>
    positions.includes(k);

/** The arguments in which every Excel takes a range whole. */
const TAKES_RANGES: [RegExp, (argument: number) => boolean][] = [
  [
    /^(?:SUM|SUMSQ|SUMPRODUCT|PRODUCT|AVERAGE|MEDIAN|MIN|MAX|COUNTA?|SKEW|KURT|CORREL|SLOPE|INTERCEPT|RSQ)$/,
    everywhere,
  ],
  [/^(?:STDEV|VAR|COVAR|COVARIANCE)(?:P|\.[PS])?$/, everywhere],
  [/^(?:INDEX|COUNTIF|IRR|LARGE|SMALL|PERCENTILE(?:\.INC|\.EXC)?)$/, at(0)],
  [/^(?:[HV]LOOKUP|MATCH|NPV)$/, at(1)],
  [/^(?:SUMIF|AVERAGEIF)$/, at(0, 2)],
];
/** They can make an array out of single values. */
const MAKES_ARRAYS =
  /^(?:ERST\..*|_.*|SEQUENCE|RANDARRAY|MUNIT|MAKEARRAY|TEXTSPLIT|EXPAND|[HV]STACK|OFFSET|INDIRECT)$/i;

/**
 * Whether a formula with one cell for its result must still be stored as a dynamic array. Excel reads any other with
 * implicit intersection, which would change what SUM(A1:A3*B1:B3) means.
 */
export function needsArray(formula: string): boolean {
  return tokensOf(formula).some((token) => {
    const { type, value, call, argument } = token;
    if (type === "func") return MAKES_ARRAYS.test(value) || (value.toUpperCase() === "INDEX" && call !== undefined);
    if (type === "operator") return ["#", "{", ":", "@"].includes(value);
    const isTakenWhole =
      call?.args[argument].length === 1 &&
      TAKES_RANGES.some(([names, takes]) => names.test(call.name) && takes(argument));
    return mayBeMany(token) && !isTakenWhole;
  });
}

/** Such a formula needs parts that describe the other file, which are not written. */
export function refersToOtherFile(formula: string): boolean {
  if (!/\[|\.xl/i.test(formula)) return false;
  return tokensOf(formula).some((token) => {
    const context = (isReference(token) && parseA1Ref(token.value)?.context) || [];
    return context.length > 1 || /\.xl[a-z]{1,2}$/i.test(context[0] ?? "");
  });
}

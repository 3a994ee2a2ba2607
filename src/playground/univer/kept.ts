// A formula that Univer cannot calculate stands in its cell as KEPT.VALUE(7, "PRICE(", B2, ")"). The number finds its saved
// result. The rest is its text, with the references outside the quotes, so that Univer keeps them on their cells.
import { isRange, parseA1Ref, tokenize } from "@borgar/fx";
import { BaseFunction, type BaseValueObject } from "@univerjs/engine-formula";
import type { Grid } from "../../cells/grid";
import type { Formula } from "../../files/document";
import { toResult } from "./values";

const NAME = "KEPT.VALUE";
/** By their numbers. They are never dropped, as undoing or pasting can bring a formula back. */
const results: Grid[] = [];

export class KeptValue extends BaseFunction {
  /** The references are not to be read. */
  override needsReferenceObject = true;

  constructor() {
    super(NAME);
  }

  override calculate(number: BaseValueObject): BaseValueObject {
    return toResult(results[Number(number.getValue())] ?? [[{ code: "#N/A" }]]);
  }
}

/** `sheets` are the names of the workbook's own. */
export function toKeptFormula(text: string, saved: Grid, sheets: readonly string[]): string {
  const tokens = tokenize(text).slice(1);
  const args = [""];
  tokens.forEach((token, k) => {
    const { context = [] } = (isRange(token) && parseA1Ref(token.value)) || { context: ["", ""] };
    const isOwn = context.length === 0 || (context.length === 1 && sheets.includes(context[0]));
    // In Jan:Mar!A1, what looks like two references is one to several sheets.
    const isAlone = [tokens[k - 1], tokens[k + 1]].every((other) => other?.value !== ":");
    if (isOwn && isAlone) args.push(token.value, "");
    else args[args.length - 1] += token.value;
  });
  const written = args.map((arg, k) => (k % 2 ? arg : `"${arg.replaceAll('"', '""')}"`));
  return `=${NAME}(${results.push(saved) - 1},${written.join(",")})`;
}

export const isKeptFormula = (formula: string): boolean => formula.startsWith(`=${NAME}(`);

/** Undefined for any other formula. */
export function fromKeptFormula(formula: string): Required<Pick<Formula, "text" | "kept">> | undefined {
  if (!isKeptFormula(formula)) return undefined;
  const [, , , number, ...rest] = tokenize(formula);
  const parts = rest.map(({ type, value }) =>
    type === "string" ? value.slice(1, -1).replaceAll('""', '"') : /^[,)]$|^\s+$/.test(value) ? "" : value,
  );
  const kept = results[Number(number?.value)];
  return kept && { text: `=${parts.join("")}`, kept };
}

// Formulas of Excel's own, written once as text. That text goes into the cell, and is also what is calculated ahead of it.
import { parse, tokenize, type AstExpression } from "@borgar/fx";
import type { Grid } from "../../cells/grid";
import { constant, native, toExpression, type Expression } from "../expression";
import { FUNCTIONS } from "./functions";
import { OPERATORS } from "./values";

export type Term = Expression | string | number;

const PLACEHOLDER = "input_";

function evaluate(node: AstExpression, inputs: Grid[]): Grid {
  const each = (nodes: readonly (AstExpression | null)[]) =>
    nodes.map((inner) => (inner ? evaluate(inner, inputs) : [[null]]));
  if (node.type === "Literal") return [[node.value]];
  if (node.type === "ReferenceIdentifier") return inputs[Number(node.value.slice(PLACEHOLDER.length))];
  if (node.type === "CallExpression" && node.callee.type === "Identifier")
    return FUNCTIONS[node.callee.name](...each(node.arguments));
  if (node.type === "UnaryExpression") return OPERATORS[node.operator]([[0]], each(node.arguments)[0]);
  if (node.type !== "BinaryExpression") throw new Error(`A ${node.type} cannot be calculated ahead.`);
  const [left, right] = each(node.arguments);
  return OPERATORS[node.operator](left, right);
}

const trees = new Map<string, AstExpression>();

/** As in excel`IF(${pnl}<0,"loss","profit")`. Text that is put in stays text. Line breaks are dropped. */
export function excel(pieces: readonly string[], ...terms: Term[]): Expression {
  const join = (texts: string[]) => pieces.map((piece, k) => piece.replace(/\n\s*/g, "") + (texts[k] ?? "")).join("");
  const source = join(terms.map((_, k) => PLACEHOLDER + k));
  const tree = trees.get(source) ?? parse(tokenize(source));
  trees.set(source, tree);
  const isCompound = tree.type === "BinaryExpression" || tree.type === "UnaryExpression";
  const inputs = terms.map(toExpression);
  return {
    ...native(
      inputs,
      (...texts) => join(texts),
      (...values) => evaluate(tree, values),
    ),
    isCompound,
  };
}

/** Text with results in it, as in words`a loss of ${amount}`. */
export function words(pieces: readonly string[], ...terms: Term[]): Expression {
  const parts: Term[] = [];
  for (const part of pieces.flatMap((piece, k) => [piece, terms[k] ?? ""])) {
    const last = parts.at(-1);
    if (typeof part !== "object" && typeof last === "string") parts[parts.length - 1] = last + part;
    else if (part !== "") parts.push(typeof part === "number" ? String(part) : part);
  }
  const [only = ""] = parts;
  if (parts.length <= 1 && typeof only === "string") return constant(only);
  return excel(["", ...parts.slice(1).map(() => "&"), ""], ...parts);
}

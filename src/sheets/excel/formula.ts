// Formulas of Excel's own, written once as text. That text goes into the cell, and is also what is calculated ahead of it.
import { parse, tokenize, type AstExpression } from "@borgar/fx";
import type { Grid } from "../../cells/grid";
import { count } from "../../engine/wording";
import { constant, native, toExpression, type Expression } from "../expression";
import { FUNCTIONS } from "./functions";
import { OPERATORS, unsupported } from "./values";

export type Term = Expression | string | number;

const PLACEHOLDER = "input_";

type Compiled = (inputs: Grid[]) => Grid;

/** Throws for anything that this evaluator would not calculate as Excel does, so that no guess reaches a report. */
function compile(node: AstExpression | null): Compiled {
  if (!node) return unsupported("An omitted argument");
  if (node.type === "Literal") return () => [[node.value]];
  if (node.type === "ReferenceIdentifier") {
    const k = node.value.startsWith(PLACEHOLDER)
      ? Number(node.value.slice(PLACEHOLDER.length))
      : unsupported(`The reference ${node.value}`);
    return (inputs) => inputs[k];
  }
  if (node.type === "CallExpression" && node.callee.type === "Identifier") {
    const { name } = node.callee;
    const { fewest, most, body } = Object.hasOwn(FUNCTIONS, name)
      ? FUNCTIONS[name]
      : unsupported(`The function ${name}`);
    const args = node.arguments.map(compile);
    if (args.length < fewest || args.length > most) unsupported(`${name} with ${count(args.length, "argument")}`);
    return (inputs) => body(...args.map((arg) => arg(inputs)));
  }
  if (node.type !== "UnaryExpression" && node.type !== "BinaryExpression") return unsupported(`A ${node.type}`);
  const isSign = node.type === "UnaryExpression";
  const isKnown = isSign ? node.operator === "-" : Object.hasOwn(OPERATORS, node.operator);
  const operate = isKnown ? OPERATORS[node.operator] : unsupported(`The operator "${node.operator}"`);
  const [left, right] = [...(isSign ? [() => [[0]]] : []), ...node.arguments.map(compile)];
  return (inputs) => operate(left(inputs), right(inputs));
}

const compiledFormulas = new Map<string, { isCompound: boolean; calculate: Compiled }>();

function compileText(source: string) {
  const tree = parse(tokenize(source));
  return { isCompound: tree.type === "BinaryExpression" || tree.type === "UnaryExpression", calculate: compile(tree) };
}

/** As in excel`IF(${pnl}<0,"loss","profit")`. Text that is put in stays text. Line breaks are dropped. */
export function excel(pieces: readonly string[], ...terms: Term[]): Expression {
  const join = (texts: string[]) => pieces.map((piece, k) => piece.replace(/\n\s*/g, "") + (texts[k] ?? "")).join("");
  const source = join(terms.map((_, k) => PLACEHOLDER + k));
  const compiled = compiledFormulas.get(source) ?? compileText(source);
  compiledFormulas.set(source, compiled);
  const { isCompound, calculate } = compiled;
  const inputs = terms.map(toExpression);
  return {
    ...native(
      inputs,
      (...texts) => join(texts),
      (...values) => calculate(values),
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

import { describe, isError, isSingle, type Grid, type Range } from "../cells/grid";
import { ErstError } from "../engine/failure";

/** A formula's arguments, by name. */
export type Arguments<Name extends string> = Readonly<Record<Name, Range>>;

/** Marks a formula or a preview that iterates or samples, so that small ranges are no promise of a short wait. */
export function openEnded<Body extends (args: never, options: never) => unknown>(
  body: Body,
): Body & { readonly openEnded: true } {
  return Object.assign(body, { openEnded: true as const });
}

/** An argument that is itself an error is most often an inner formula that failed, so its cause is passed on. */
export function passOnError(range: Range): void {
  const [[cell]] = range.cells;
  if (!isSingle(range) || !isError(cell)) return;
  const advice = `${range.name} is ${describe(cell)}. If it is a formula, put it in a cell of its own to see why.`;
  throw new ErstError(cell.code === "#N/A" ? "noAnswer" : "input", cell.message || advice);
}

/** Marks a formula that is given an argument even when that is an error. */
export function takingErrors<Body extends (args: never) => Grid>(body: Body): Body & { readonly takesErrors: true } {
  return Object.assign(body, { takesErrors: true as const });
}

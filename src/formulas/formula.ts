import { describe, fromErrorCell, isError, isOmitted, isSingle, type Grid, type Range } from "../cells/grid";

/** A formula's arguments, by name. */
export type Arguments<Name extends string> = Readonly<Record<Name, Range>>;

/**
 * Marks a formula or a preview that iterates or samples, so that small ranges are no promise of a short wait. With
 * `when`, that holds only if that argument is given.
 */
export function openEnded<Body extends (args: never, options: never) => unknown>(body: Body, when?: string) {
  const isOpenEnded = (ranges: readonly Range[]) =>
    !when || ranges.some((range) => range.name === when && !isOmitted(range));
  return Object.assign(body, { isOpenEnded });
}

/** An argument that is itself an error is most often an inner formula that failed, so its cause is passed on. */
export function passOnError(range: Range): void {
  const cell = isSingle(range) && range.cells[0][0];
  if (!isError(cell)) return;
  const advice = `${range.name} is ${describe(cell)}. If it is a formula, put it in a cell of its own to see why.`;
  throw fromErrorCell({ code: cell.code, message: cell.message || advice });
}

/** Marks a formula that is given an argument even when that is an error. */
export function takingErrors<Body extends (args: never) => Grid>(body: Body): Body & { readonly takesErrors: true } {
  return Object.assign(body, { takesErrors: true as const });
}

/** A formula's grid, with the typed result that it was written from. */
export interface Analysis<Result> {
  readonly grid: Grid;
  readonly result: Result;
}

/**
 * Makes a formula that can also give its typed result, so that a study gets its values and the cells of its live report
 * from one calculation. The result is made only on demand, and must be plain data that can be copied from the Worker.
 */
export function withResult<Args, Result>(body: (args: Args) => Analysis<() => Result>) {
  const analyse = (args: Args): Analysis<Result> => {
    const { grid, result } = body(args);
    return { grid, result: result() };
  };
  return Object.assign((args: Args): Grid => body(args).grid, { analyse });
}

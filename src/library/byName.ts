// Objects by name, such as { Oil: 1e6 }, as the inputs of the analysis.
import type { Instruments } from "../analysis/alternativesAndHedges";
import { distinct, Factors, requireDistinct } from "../analysis/inputs/factors";
import type { GivenLabels } from "../analysis/inputs/groups";
import type { Square } from "../analysis/inputs/square";
import type { Vector } from "../analysis/inputs/vector";
import { refuse } from "../engine/failure";
import { quote } from "../engine/wording";
import { zeros, type Matrix } from "../linalg/matrix";
import type { Input } from "./matching";
import type { ByName } from "./types";

export const isByName = (given: unknown): given is ByName<unknown> =>
  Object.prototype.toString.call(given) === "[object Object]" && !("to2DArray" in (given as object));

export function namesOf(argument: string, given: ByName<unknown>): Input & { readonly names: string[] } {
  const names = Object.keys(given);
  if (!names.length) refuse(`${argument} is empty.`);
  requireDistinct(argument, names);
  return { argument, names, byNameOnly: true, unordered: true };
}

/** With `gaps`, null and NaN are allowed and become NaN. */
export function vectorByName(argument: string, given: ByName<unknown>, gaps = false): Vector & Input {
  const values = Float64Array.from(Object.entries(given), ([name, value]) => {
    if (Number.isFinite(value)) return value as number;
    if (gaps && Number.isNaN(value ?? NaN)) return NaN;
    const found = typeof value === "string" ? `the text ${quote(value)}` : String(value);
    return refuse(`${argument}, for ${quote(name)}: ${found} is not a number.`);
  });
  return { ...namesOf(argument, given), values };
}

export function labelsByName(argument: string, given: ByName<unknown>): GivenLabels & Input {
  const labels = Object.entries(given).map(([name, label]) =>
    typeof (label ?? "") === "string" || Number.isFinite(label)
      ? String(label ?? "").trim() || undefined
      : refuse(`${argument}, for ${quote(name)}: ${String(label)} is not a label.`),
  );
  return { ...namesOf(argument, given), labels };
}

/** A row for each vector, and a column for each of `names`. What a vector leaves out is 0. */
function stack(argument: string, vectors: readonly Vector[], names: readonly string[]): Matrix {
  const factors = new Factors(argument, names.length, names);
  const matrix = zeros(vectors.length, names.length);
  vectors.forEach(({ names: own = [], values }, i) =>
    factors.locate(argument, own).forEach((j, k) => (matrix.data[i * names.length + j] = values[k])),
  );
  return matrix;
}

/** A number is a factor's own gamma, and an object holds its row. One of a mirrored pair is enough. */
export function gammasByName(argument: string, given: ByName<unknown>): Square & Input {
  const input = namesOf(argument, given);
  const rows = Object.entries(given).map(([name, row]) =>
    isByName(row) ? vectorByName(`${argument}.${name}`, row) : vectorByName(argument, { [name]: row }),
  );
  const names = distinct([...input.names, ...rows.flatMap((row) => row.names ?? [])]);
  const { data } = stack(argument, rows, names);
  const matrix = zeros(names.length);
  matrix.data.set(data);
  return { ...input, names, matrix };
}

/** The deltas of one instrument by factor, or an object of those by instrument. */
export function instrumentsByName(argument: string, given: ByName<unknown>): Instruments {
  const entries = Object.entries(given);
  const several = entries.flatMap(([label, one]) => (isByName(one) ? vectorByName(`${argument}.${label}`, one) : []));
  const isSeveral = several.length > 0 && several.length === entries.length;
  const vectors = isSeveral ? several : [vectorByName(argument, given)];
  const names = distinct(vectors.flatMap((vector) => vector.names ?? []));
  const input = { ...namesOf(argument, given), names };
  return {
    argument,
    deltas: { ...input, shocks: stack(argument, vectors, names), failures: new Map(), transposed: true },
    labels: isSeveral ? Object.keys(given) : undefined,
  };
}

// The `instruments` of a hedge: a list of factors, or deltas per unit with the factors down.
import type { Instruments } from "../../analysis/acting";
import { refuse } from "../../engine/failure";
import { isOmitted, type Range } from "../grid";
import { isValue } from "../text/kinds";
import { isNumeric } from "../text/numbers";
import { readNames } from "./anyData";
import type { Expected } from "./expected";
import { readScenarios } from "./scenarios";

export function readInstruments(range: Range, expected: Expected): Instruments {
  const { name: argument, cells } = range;
  if (isOmitted(range))
    refuse(`${argument} is empty. List the factors to trade, or give each instrument's deltas as a column.`);
  const listed = readNames(range, expected);
  const known = listed?.every((name) => expected.has(name));
  if (
    listed?.every(isNumeric) &&
    known &&
    listed.length === expected.size &&
    cells.flat().every((cell) => typeof cell !== "string")
  )
    refuse(
      `${argument} could be a list of factors or the deltas of one instrument. Head a list "Factor", or name the deltas.`,
    );
  if (listed && (known || !cells.flat().some(isValue))) return { argument, factors: listed };
  const given = readScenarios(range, expected, { down: true });
  return {
    argument,
    deltas: given,
    labels: given.layout.labels?.map((label, k) => String(label) || `Instrument ${k + 1}`),
  };
}

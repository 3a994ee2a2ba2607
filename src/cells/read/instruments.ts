// The `instruments` of a hedge: a list of factors, or deltas per unit with the factors down.
import type { Instruments } from "../../analysis/alternativesAndHedges";
import { refuse } from "../../engine/failure";
import { greekOf } from "../desk/measures";
import { describe, isBlank, isOmitted, type Range } from "../grid";
import { isFactorHeading } from "../text/headings";
import { isValue } from "../text/kinds";
import { readNames } from "./anyData";
import { isKnown, type Expected } from "./expected";
import { filledRows } from "./margins";
import { readScenarios } from "./scenarios";

export function readInstruments(range: Range, expected: Expected): Instruments {
  const { name: argument, cells } = range;
  if (isOmitted(range))
    refuse(`${argument} is empty. List the factors to trade, or give each instrument's deltas as a column.`);
  const listed = readNames(range, expected);
  const known = listed?.every((name) => expected.has(name));
  const fitsAsDeltas = Math.max(cells.length, cells[0].length) >= (expected.size ?? Infinity);
  if (known && fitsAsDeltas && cells.flat().every((cell) => typeof cell === "number" || isBlank(cell)))
    refuse(
      `${argument} could be a list of factors or the deltas of one instrument. Head a list "Factor", or head the deltas with the instrument's name.`,
    );
  if (listed && (known || !cells.flat().some(isValue))) return { argument, factors: listed };
  const [header] = filledRows(range);
  if (cells[header]?.filter((cell) => isFactorHeading(cell) && !isKnown(cell, expected)).length > 1)
    refuse(
      `${argument} lists its instruments down a column. Put the factors down, and each instrument's deltas in a column of its own.`,
    );
  const given = readScenarios(range, expected, { down: true });
  const curved = given.layout.labels?.find((label) => greekOf(label)?.exact && greekOf(label)?.greek !== "delta");
  if (curved !== undefined)
    refuse(
      `${argument} has a column headed ${describe(curved)}, but hedges are linear, and each column holds the deltas of one.`,
    );
  return {
    argument,
    deltas: given,
    labels: given.layout.labels?.map((label, k) => String(label) || `Instrument ${k + 1}`),
  };
}

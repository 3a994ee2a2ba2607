// What PICK has cut out, laid out cleanly.
import { dropGaps } from "../../analysis/history/observations";
import { toSigma, type Square } from "../../analysis/inputs/square";
import type { ByFactor } from "../../analysis/inputs/vector";
import { deltasPerUnit } from "../../analysis/portfolio/shifts";
import { at, indices } from "../../linalg/matrix";
import type { Cell, Grid } from "../grid";
import type { Piece } from "../read/anyData";
import { writeColumn, writeHistory, writeSquare } from "./grids";
import { writeJoint } from "./models";

/** Each pair once, so that the table can be passed as both A and B. */
function writeDesk(deltas: ByFactor, { matrix, names = [] }: Square): Grid {
  const own = names.map((name, i): Cell[] => [name, "", deltas.values[i], at(matrix, i, i)]);
  const crosses = names.flatMap((name, i) =>
    indices(i + 1, names.length).flatMap((j) => (at(matrix, i, j) ? [[name, names[j], 0, at(matrix, i, j)]] : [])),
  );
  const table = [["Factor", "Factor_2", "Delta", "Gamma"], ...own, ...crosses];
  return crosses.length ? table : table.map(([name, , delta, gamma]) => [name, delta, gamma]);
}

export function writePiece(piece: Piece): Grid {
  if ("history" in piece) return writeHistory(dropGaps(piece.history, 1));
  if ("model" in piece) return writeJoint(piece.model);
  if ("square" in piece) return writeSquare(toSigma(piece.square));
  if ("vector" in piece) return writeColumn(deltasPerUnit(piece.vector));
  if ("pairs" in piece) return piece.pairs.map(({ names, value }) => [...names, value]);
  return writeDesk(deltasPerUnit(piece.deltas), piece.gammas);
}

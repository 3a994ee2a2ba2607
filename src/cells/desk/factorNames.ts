// The factor of a row that does not simply name it: an option's symbol, or a curve and a tenor in two columns.
import { mayBeBlank, type Cell } from "../grid";
import { isKnown, nameAt, type Expected } from "../read/expected";
import { optionSymbolIn } from "../text/contracts";
import { isTenor, isTotal, oneOf } from "../text/headings";
import { isWord } from "../text/numbers";
import { groupsOf, headingOf, holdsAmount, keyIn, otherColumns, type Ledger } from "./ledger";

const SEPARATORS = [" ", "-", "_", "/", ".", ":", ""];
const isTenorHeading = oneOf("tenor|pillar|vertex");
const isCurveHeading = oneOf("(?:\\w+ )?curve(?: name| id)?|currency|ccy");

/** The factor that a curve and a tenor name together, as Σ spells it. */
export function knownPoint(curve: Cell, tenor: Cell, expected: Expected): string | undefined {
  if (mayBeBlank(curve) || mayBeBlank(tenor)) return undefined;
  const parts = [curve, tenor].map((cell) => String(cell).trim());
  return [parts, [...parts].reverse()]
    .flatMap((order) => SEPARATORS.map((separator) => order.join(separator)))
    .find((name) => expected.has(name));
}

/** The columns of the curve and the tenor, of which one is the factor column. */
function findPoints(ledger: Ledger, isChosen: boolean): { curve: number; tenor: number } | undefined {
  const { range, factor, expected } = ledger;
  const { cells } = range;
  const held = ledger.rows.filter((i) => holdsAmount(ledger, i));
  const others = otherColumns(ledger);
  const tenor = [factor, ...others].find(
    (j) => isTenorHeading(headingOf(ledger, j)) || held.some((i) => isTenor(cells[i][j])),
  );
  if (tenor === undefined || ledger.second !== undefined) return undefined;
  const curves = tenor === factor ? others.filter((j) => held.some((i) => isWord(cells[i][j]))) : [factor];
  const known = curves.find((j) => held.some((i) => knownPoint(cells[i][j], cells[i][tenor], expected)));
  if (known !== undefined) return { curve: known, tenor };
  if (isChosen || tenor !== factor || held.some((i) => isKnown(cells[i][factor], expected))) return undefined;
  // With no Σ to say otherwise, one tenor on two curves is two factors.
  const points = groupsOf(ledger, held);
  const curve = curves.find(
    (j) =>
      isCurveHeading(headingOf(ledger, j)) &&
      points.some((rows) => new Set(rows.map((i) => keyIn(ledger, i, [j])).filter(Boolean)).size > 1),
  );
  return curve === undefined ? undefined : { curve, tenor };
}

/** The ledger with each factor's full name in the factor column. `isChosen` says that the user named that column. */
export function withFactorNames<Table extends Ledger>(ledger: Table, isChosen: boolean): Table {
  const { range, factor, expected } = ledger;
  const points = findPoints(ledger, isChosen);
  const nameIn = (i: number): Cell => {
    const own = range.cells[i][factor];
    const underlying = isKnown(own, expected) ? undefined : optionSymbolIn(own)?.underlying;
    if (underlying || !points) return underlying ?? own;
    const [curve, tenor] = [range.cells[i][points.curve], range.cells[i][points.tenor]];
    const point = knownPoint(curve, tenor, expected);
    const standsAlone = isKnown(own, expected) && (mayBeBlank(curve) || !isTenor(tenor));
    if (point || standsAlone || !holdsAmount(ledger, i)) return point ?? own;
    const isPoint = (isTenor(tenor) || typeof tenor === "number") && !mayBeBlank(tenor) && !isTotal(curve);
    return isPoint ? `${nameAt(range, i, points.curve)} ${nameAt(range, i, points.tenor)}` : own;
  };
  const cells = [...range.cells];
  for (const i of ledger.rows) {
    const name = nameIn(i);
    if (name !== cells[i][factor]) cells[i] = cells[i].map((cell, j) => (j === factor ? name : cell));
  }
  if (cells.every((line, i) => line === range.cells[i])) return ledger;
  const curve = points && (points.curve === factor ? points.tenor : points.curve);
  return { ...ledger, range: { ...range, cells }, written: range, curve };
}

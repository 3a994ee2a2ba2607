// A plain list as A or B. Its repeats are added up, so nothing passed over may set them apart.
import { refuse } from "../../engine/failure";
import { describe, mayBeBlank, where } from "../grid";
import type { Expected } from "../read/expected";
import { placeOf, type Reading } from "../reading";
import { isNoteHeading, wordsOf } from "../text/headings";
import { isHolderHeading, isMeasureHeading } from "../text/positions";
import { requirePlainPositions } from "./checks";
import { headingOf, holdsAmount, keyIn, ledgerOf, otherColumns, sectionsOf, textOf, type Ledger } from "./ledger";
import { greekOf, measureOf } from "./measures";
import { totalsOfFactors } from "./rollups";

type Wanted = "delta" | "gamma";

function refuseMeasure({ range }: Pick<Ledger, "range">, i: number, j: number, wanted?: Wanted): never {
  const problem = wanted
    ? `${range.name} takes ${wanted}s. Check the order of the arguments, or give`
    : "other rows hold another measure. Give";
  return refuse(
    `${where(range, i, j)} says ${describe(range.cells[i][j])}, but ${problem} each Greek a column of its own, headed by its name.`,
  );
}

/** A title, a section or a column of notes may say that the values, or some of them, are another Greek. */
export function requireNoOtherGreek(wanted: Wanted, reading: Reading): void {
  const { range, parts } = reading;
  const other = parts
    .filter(({ why }) => why !== undefined)
    .flatMap(({ rows, columns }) => rows.flatMap((i) => columns.map((j) => ({ i, j, ...greekOf(range.cells[i][j]) }))))
    .find(({ greek, exact }) => exact && greek !== wanted);
  if (other) refuseMeasure(reading, other.i, other.j, wanted);
}

/** Market values serve as deltas, as long as all the rows are such. So does any one word under "Measure". */
function requireOneMeasureIn(ledger: Ledger, j: number, wanted?: Wanted): void {
  const { cells } = ledger.range;
  const heading = headingOf(ledger, j);
  if (isNoteHeading(heading) || isHolderHeading(heading)) return;
  const held = ledger.rows.filter((i) => holdsAmount(ledger, i));
  const rows = held.filter((i) => !mayBeBlank(cells[i][j]));
  const measures = rows.map((i) => measureOf(cells[i][j]));
  // A note may mention a Greek. A label stands again and again, or beside others of its kind.
  if (!isMeasureHeading(heading) && measures.filter(Boolean).length < Math.min(2, held.length)) return;
  const mixed = measures.some((measure) => measure !== measures[0]);
  const isOdd = (measure?: string) =>
    measure !== undefined && measure !== (wanted ?? measures[0]) && (mixed || measure !== "amount");
  const odd = measures.findIndex(isOdd);
  if (odd >= 0) refuseMeasure(ledger, rows[odd], j, wanted);
  if (!isMeasureHeading(heading)) return;
  const seen = new Map<string, string>();
  rows.forEach((i, k) => {
    const [key, measure] = [keyIn(ledger, i, [ledger.factor, ledger.second]), measures[k] ?? wordsOf(cells[i][j])];
    if ((seen.get(key) ?? measure) !== measure) refuseMeasure(ledger, i, j);
    seen.set(key, measure);
  });
}

/** A section of another measure, after rows that are not of it. */
function requireOneMeasureDown(ledger: Ledger, wanted?: Wanted): void {
  const sections = sectionsOf(ledger).filter((section) => measureOf(textOf(ledger, section)));
  const start = ledger.rows.find((i) => holdsAmount(ledger, i)) ?? 0;
  const title = sections.filter(({ row }) => row < start).at(-1);
  const first = title ? measureOf(textOf(ledger, title)) : (wanted ?? "delta");
  const odd = sections.find((section) => section.row > start && measureOf(textOf(ledger, section)) !== first);
  if (odd) refuseMeasure(ledger, odd.row, odd.column);
}

/** `wanted` is undefined where it is not known what the list will be passed as. */
export function requirePlainList(reading: Reading, expected: Expected, wanted?: Wanted): void {
  const ledger = ledgerOf(reading, expected);
  if (!ledger) return;
  const { range, rows, factor, second } = ledger;
  const others = otherColumns(ledger);
  if (!others.length && !sectionsOf(ledger).length) return;
  for (const j of others) requireOneMeasureIn(ledger, j, wanted);
  requireOneMeasureDown(ledger, wanted);
  const repeats = new Set(rows.map((i) => keyIn(ledger, i, [factor, second]))).size < rows.length;
  const totals = repeats ? [...totalsOfFactors(ledger)] : [];
  if (totals.length)
    refuse(
      `${range.name}: the totals in ${placeOf(range, "rows", totals)} would be added to the rest. Leave them out, ` +
        'or head the values "Delta" or "Gamma".',
    );
  requirePlainPositions(ledger, "amount");
}

// The rows of a table that are options or futures, and the cells that say so.
import { indices } from "../../../linalg/matrix";
import { isKnown } from "../../read/expected";
import { contractKindIn, optionSymbolIn, type ContractKind } from "../../text/contracts";
import { wordsOf } from "../../text/headings";
import { isValue } from "../../text/kinds";
import { isWord } from "../../text/numbers";
import { isHolderHeading } from "../../text/positions";
import { headingOf, sectionsOf, textOf, type Ledger } from "../ledger";

/** `row` and `column` are those of the cell that tells the kind. */
export interface Contract {
  readonly kind: ContractKind;
  readonly row: number;
  readonly column: number;
}

/** Every row under the header counts, since a future that is worth 0 looks like a note. */
export function contractsIn(ledger: Ledger, others: readonly number[]): Map<number, Contract> {
  const { factor, header, expected } = ledger;
  const { cells } = ledger.written ?? ledger.range;
  const rows = indices(header + 1, cells.length);
  const contracts = new Map<number, Contract>();
  const note = (i: number, kind: ContractKind | undefined, row: number, column: number) => {
    const known = contracts.get(i)?.kind;
    if (kind && known !== "call" && known !== "put") contracts.set(i, { kind, row, column });
  };
  for (const j of others.filter((k) => !isHolderHeading(headingOf(ledger, k)))) {
    const heading = wordsOf(headingOf(ledger, j));
    const words = new Set(ledger.rows.flatMap((i) => (isWord(cells[i][j]) ? wordsOf(cells[i][j]) : [])));
    // A lone C is also a ticker and a rating.
    const holdsLetters =
      [...words].every((word) => word === "c" || word === "p") &&
      (words.has("p") || /right|put|call|type|^[cp] ?[cp]$/.test(heading));
    for (const i of rows) {
      const cell = cells[i][j];
      if (holdsLetters && isWord(cell)) note(i, wordsOf(cell) === "c" ? "call" : "put", i, j);
      else if (heading.startsWith("strike") && isValue(cell)) note(i, "option", i, j);
      else note(i, contractKindIn(cell), i, j);
    }
  }
  for (const section of sectionsOf(ledger))
    for (const i of section.rows) note(i, contractKindIn(textOf(ledger, section)), section.row, section.column);
  for (const i of rows) note(i, optionSymbolIn(cells[i][factor])?.kind, i, factor);
  // An option whose own price is a factor is held as a share is.
  for (const i of contracts.keys())
    if (optionSymbolIn(ledger.range.cells[i][factor]) && (!ledger.written || isKnown(cells[i][factor], expected)))
      contracts.delete(i);
  return contracts;
}

// A ledger with the facts that every test of its rows needs.
import type { Cell } from "../../grid";
import type { Ledger } from "../ledger";
import type { Greek } from "../measures";
import type { Contract } from "./contracts";

export interface AmountColumn {
  readonly column: number;
  readonly heading: Cell;
  /** The Greek that the column is read as. Undefined where it is not known what the list will be passed as. */
  readonly greek: Greek | undefined;
  readonly isHeadedAsGreek: boolean;
}

export interface RowsToAdd extends Ledger {
  readonly columns: readonly AmountColumn[];
  /** The filled columns that hold neither names nor amounts. */
  readonly others: readonly number[];
  /** The rows that have an amount. */
  readonly held: readonly number[];
  /** The rows that are derivatives. */
  readonly contracts: ReadonlyMap<number, Contract>;
}

// A document with no object for each cell. A browser copies those one by one, and the page waits while it does.
import type { Cell } from "../cells/grid";
import { SHEET_COLUMNS } from "../cells/write/grids";
import { eachCell, sparse, type Document, type Sheet, type SheetCell, type Style } from "../files/document";

/** All of a cell but its value. */
type Dress = Omit<SheetCell, "value">;

/** The first three have an entry for each cell. */
interface FlatCells {
  /** Counted along the rows of a whole sheet. */
  readonly places: Float64Array;
  readonly values: Cell[];
  /** Positions in `dresses`. */
  readonly worn: Uint32Array;
  readonly dresses: Dress[];
}

export interface FlatDocument extends Omit<Document, "sheets"> {
  readonly sheets: (Omit<Sheet, "cells"> & { readonly cells: FlatCells })[];
}

function flattenCells(sheet: Sheet): FlatCells {
  const flat = { places: [] as number[], values: [] as Cell[], worn: [] as number[], dresses: [] as Dress[] };
  const known = [new Map<Style | undefined, number>(), new Map<Style | undefined, number>()];
  eachCell(sheet, (cell, i, j) => {
    const alike = cell.formula ? undefined : known[cell.spilled ? 1 : 0];
    let worn = alike?.get(cell.style);
    if (worn === undefined) {
      worn = flat.dresses.push(sparse({ ...cell, value: undefined }) ?? {}) - 1;
      alike?.set(cell.style, worn);
    }
    flat.places.push(i * SHEET_COLUMNS + j);
    flat.values.push(cell.value);
    flat.worn.push(worn);
  });
  return { ...flat, places: new Float64Array(flat.places), worn: new Uint32Array(flat.worn) };
}

function unflattenCells({ places, values, worn, dresses }: FlatCells): SheetCell[][] {
  const cells: SheetCell[][] = [];
  places.forEach((place, k) => {
    (cells[Math.floor(place / SHEET_COLUMNS)] ??= [])[place % SHEET_COLUMNS] = {
      value: values[k],
      ...dresses[worn[k]],
    };
  });
  return cells;
}

export const flatten = (document: Document): FlatDocument => ({
  ...document,
  sheets: document.sheets.map((sheet) => ({ ...sheet, cells: flattenCells(sheet) })),
});

export const unflatten = (flat: FlatDocument): Document => ({
  ...flat,
  sheets: flat.sheets.map((sheet) => ({ ...sheet, cells: unflattenCells(sheet.cells) })),
});

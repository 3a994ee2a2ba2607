import type { IRange } from "@univerjs/core";
import type { IDefinedNamesServiceParam } from "@univerjs/engine-formula";
import { absoluteReference } from "../../sheets/address";
import type { Area } from "../../sheets/area";
import type { Place } from "../../sheets/workbook";

/** The scope of a name that belongs to no one sheet. */
export const WHOLE_WORKBOOK = "AllDefaultWorkbook";

export const toArea = ({ startRow, startColumn, endRow, endColumn }: IRange): Area => ({
  row: startRow,
  column: startColumn,
  height: endRow - startRow + 1,
  width: endColumn - startColumn + 1,
});

export const toRange = ({ row, column, height, width }: Area): IRange => ({
  startRow: row,
  startColumn: column,
  endRow: row + height - 1,
  endColumn: column + width - 1,
});

/** A hidden name, which Univer keeps on its cells. */
export const anchorOn = (name: string, { sheet, area }: Place): IDefinedNamesServiceParam => ({
  id: name,
  name,
  formulaOrRefString: absoluteReference(sheet, area),
  hidden: true,
  localSheetId: WHOLE_WORKBOOK,
});

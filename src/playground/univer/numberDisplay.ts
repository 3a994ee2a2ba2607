// Univer shows an unformatted 3812.35 that does not fit its cell as 4E+03, where Excel drops the decimals.
// This does the same through a private method.
import { isDefaultFormat, type ICellData, type IStyleData } from "@univerjs/core";
import { SpreadsheetSkeleton } from "@univerjs/engine-render";

interface Display {
  readonly cellData?: ICellData;
  displayText?: string;
}
/** Leaves `displayText` as it is if that fits. */
type Fit = (row: number, column: number, display: Display, style: IStyleData) => void;

const MOST_DECIMALS = 9;

export function roundToFit(): void {
  const prototype = SpreadsheetSkeleton.prototype as unknown as { _applyNumberDisplay: Fit };
  const fit = prototype._applyNumberDisplay;
  prototype._applyNumberDisplay = function (row, column, display, style) {
    fit.call(this, row, column, display, style);
    const [value, fitted] = [display.cellData?.v, display.displayText];
    if (typeof value !== "number" || !isDefaultFormat(style.n?.pattern) || !/[E#]/.test(fitted ?? "")) return;
    // A small number needs two digits of its own to be better off than in scientific notation.
    for (let decimals = MOST_DECIMALS; decimals >= 0 && Math.abs(value) >= 10 ** (1 - decimals); decimals--) {
      const rounded = (display.displayText = value.toFixed(decimals).replace(/\.0*$|(\.\d*?)0+$/, "$1"));
      fit.call(this, row, column, display, style);
      if (display.displayText === rounded) return;
    }
    display.displayText = fitted;
  };
}

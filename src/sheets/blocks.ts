// The blocks of cells on a sheet.
import type { Grid } from "../cells/grid";
import type { Area } from "./area";

export const cut = (cells: Grid, { row, column, height, width }: Area): Grid =>
  cells.slice(row, row + height).map((line) => line.slice(column, column + width));

/** Each as the smallest rectangle around filled cells that touch, by a side or by a corner. */
export function blocksOf(cells: Grid): Area[] {
  const width = cells[0].length;
  const seen = new Uint8Array(cells.length * width);
  const blocks: Area[] = [];
  const claim = (i: number, j: number) =>
    (cells[i]?.[j] ?? null) !== null && !seen[i * width + j] && (seen[i * width + j] = 1);
  cells.forEach((line, top) =>
    line.forEach((_, first) => {
      if (!claim(top, first)) return;
      let [bottom, left, right] = [top, first, first];
      const open = [top * width + first];
      for (let next = open.pop(); next !== undefined; next = open.pop()) {
        const [i, j] = [Math.floor(next / width), next % width];
        [bottom, left, right] = [Math.max(bottom, i), Math.min(left, j), Math.max(right, j)];
        for (let a = i - 1; a <= i + 1; a++)
          for (let b = j - 1; b <= j + 1; b++) if (claim(a, b)) open.push(a * width + b);
      }
      blocks.push({ row: top, column: left, height: bottom - top + 1, width: right - left + 1 });
    }),
  );
  return blocks;
}

import type { Grid } from "../cells/grid";

/** The size of cells as they are sent to Excel. Counting stops once it is past `enough`. */
export function bytesOf(grid: Grid, enough: number): number {
  const encoder = new TextEncoder();
  let bytes = 0;
  // A message is itself sent as a string, in which each quotation mark is escaped.
  for (let i = 0; i < grid.length && bytes <= enough; i++)
    bytes += encoder.encode(JSON.stringify(JSON.stringify(grid[i]))).length;
  return bytes;
}

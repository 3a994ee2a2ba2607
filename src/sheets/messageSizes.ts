// How much formulas pass between Excel and the functions. Every inner result goes there and back.
import type { Grid } from "../cells/grid";
import { bytesOf } from "../runtime/messageSize";
import { partsOf, type Calculator, type Expression } from "./expression";

/** For each ERST function in the formulas, two messages: its arguments, and its result. */
async function messagesOf(formulas: readonly Expression[], calculate: Calculator): Promise<Grid[][]> {
  const messages: Grid[][] = [];
  for (const part of partsOf(formulas).filter(({ isCall }) => isCall)) {
    const args: Grid[] = [];
    for (const operand of part.operands ?? []) args.push(await operand.value(calculate));
    messages.push(args, [await part.value(calculate)]);
  }
  return messages;
}

export async function cellsPassed(expression: Expression, calculate: Calculator): Promise<number> {
  return (await messagesOf([expression], calculate))
    .flat()
    .reduce((sum, grid) => sum + grid.length * grid[0].length, 0);
}

/** Whether any one message is over this many bytes. */
export async function overflows(
  formulas: readonly Expression[],
  calculate: Calculator,
  limit: number,
): Promise<boolean> {
  if (limit === Infinity) return false;
  const messages = await messagesOf(formulas, calculate);
  return messages.some((grids) => grids.reduce((sum, grid) => sum + bytesOf(grid, limit), 0) > limit);
}

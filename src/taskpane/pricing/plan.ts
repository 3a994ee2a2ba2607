// All that is looked at before a run, and before the user is asked. Nothing here writes.
import { refuse } from "../../engine/failure";
import { quote } from "../../engine/wording";
import { inputKey, type RangeKey } from "../../settings/settings";
import { addressOf } from "../../sheets/address";
import type { HeldCell } from "../../sheets/modelCells";
import type { Place, Workbook } from "../../sheets/workbook";
import { misfitOf, type PricedFactor, type ShockEntry } from "../../study/book/shockEntries";
import type { Choices } from "../choices";
import { requireNoHazard } from "./hazards";

interface PlannedInput extends PricedFactor {
  readonly cell: HeldCell;
  /** Whether the text of the value's formulas leads to it. */
  readonly isReferredTo: boolean;
}

export interface RunPlan {
  readonly inputs: readonly PlannedInput[];
  readonly value: Place;
  readonly autoSaves: boolean;
}

/** A blank is a shock of 0, and no level. */
export function numberIn({ value }: Pick<HeldCell, "value">, holds: ShockEntry, address: string): number {
  const now = value === null && holds === "shock" ? 0 : value;
  if (typeof now !== "number") refuse(`${address} does not hold a number.`);
  const misfit = misfitOf(holds, now);
  return misfit ? refuse(`${address} ${misfit}.`) : now;
}

export async function planRun(
  workbook: Workbook,
  choices: Choices,
  priced: readonly PricedFactor[],
  signal: AbortSignal,
): Promise<RunPlan> {
  const cellOf = async (key: RangeKey) => {
    const place = await workbook.locate(await choices.locate(key));
    return place.area.height * place.area.width > 1 ? refuse(`${addressOf(place)} is more than one cell.`) : place;
  };
  const value = await cellOf("value");
  const places: Place[] = [];
  for (const { factor } of priced) places.push(await cellOf(inputKey(factor)));
  const addresses = places.map(addressOf);
  const cells = await workbook.model.inspect(places);
  cells.forEach((cell, i) => {
    const [address, first] = [addresses[i], addresses.indexOf(addresses[i])];
    if (address === addressOf(value)) refuse(`${address} is both an input and the value.`);
    if (first < i)
      refuse(`${address} is the cell of both ${quote(priced[first].factor)} and ${quote(priced[i].factor)}.`);
    if (cell.isProtected) refuse(`The sheet ${quote(cell.sheet)} is protected. Unprotect it (Review tab) for the run.`);
    if (cell.isSpilled) refuse(`${address} is part of a spill, which a write would break. Use a cell of its own.`);
    numberIn(cell, priced[i].entry, address);
  });
  const { autoSaves, roundsValues } = await workbook.model.conditions();
  if (roundsValues) refuse('This workbook has "Set precision as displayed" on, which would round every shock.');
  const reached = await requireNoHazard(workbook, places, value, signal);
  return {
    inputs: priced.map((factor, i) => ({ ...factor, cell: cells[i], isReferredTo: reached[i] })),
    value,
    autoSaves,
  };
}

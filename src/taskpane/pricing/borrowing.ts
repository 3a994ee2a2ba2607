// Using the user's cells as a pricing model, and leaving them as they were.
import type { Cell } from "../../cells/grid";
import { refuse } from "../../engine/failure";
import { isRepeated, type Model } from "../../engine/search/pricing";
import { figure, listOf } from "../../engine/wording";
import { addressOf } from "../../sheets/address";
import type { Original } from "../../sheets/modelCells";
import type { Workbook } from "../../sheets/workbook";
import type { LentModel } from "../../study/book/repricing";
import { SHOCK_ENTRIES } from "../../study/book/shockEntries";
import type { Choices } from "../choices";
import { numberIn, type RunPlan } from "./plan";

/** A batch cannot be stopped, so it is sized to take about this long. */
const BATCH_MS = 500;
const MOST_IN_A_BATCH = 100;

const toNumber = (cell: Cell) => (typeof cell === "number" ? cell : NaN);

/** Those that no longer hold what was recorded, each with what it holds now. */
export async function changedOf({ model }: Workbook, originals: readonly Original[]) {
  const cells = await model.inspect(originals.map(({ anchor }) => anchor));
  return originals.flatMap((original, i) =>
    cells[i].entered === original.entered ? [] : { original, cell: cells[i] },
  );
}

async function requireUnchanged(workbook: Workbook, originals: readonly Original[]): Promise<void> {
  const changed = (await changedOf(workbook, originals)).map(({ cell }) => addressOf(cell));
  if (changed.length) refuse(`${listOf(changed)} changed in the meantime, so ERST has stopped. The change stands.`);
}

/** The originals are in the workbook before the first write, and stay there unless every cell is known to be back. */
export function borrow<T>(
  workbook: Workbook,
  choices: Choices,
  plan: RunPlan,
  signal: AbortSignal,
  work: (lent: LentModel) => Promise<T>,
): Promise<T> {
  return choices.lend(async () => {
    signal.throwIfAborted();
    if (choices.current().originals) refuse("First restore or keep the cells of the run that was cut short.");
    let output = "";
    const originals: Original[] = [];
    let mayBeChanged = false;

    const tryOut = async (rows: number[][]) => {
      await requireUnchanged(workbook, originals);
      signal.throwIfAborted();
      mayBeChanged = rows.length > 0;
      try {
        const result = await workbook.model.tryOut(originals, rows, output);
        mayBeChanged = false;
        return result;
      } catch (error) {
        // The batch may have stopped anywhere, or never begun. What is not a trial value is the user's own.
        const isTrial = ({ original, cell }: Awaited<ReturnType<typeof changedOf>>[number]) =>
          rows.some((row) => isRepeated(row[originals.indexOf(original)], toNumber(cell.entered)));
        const left = (await changedOf(workbook, originals)).filter(isTrial);
        if (left.length) await workbook.model.restore(left.map(({ original }) => original));
        mayBeChanged = false;
        throw error;
      }
    };

    try {
      output = await choices.lendAnchor(plan.value);
      for (const { cell } of plan.inputs)
        originals.push({ anchor: await choices.lendAnchor(cell), address: addressOf(cell), entered: cell.entered });
      await choices.record(originals);
      // In manual mode, only now are the cells up to date.
      const base = toNumber((await tryOut([])).after);
      if (Number.isNaN(base)) refuse(`The value cell, ${addressOf(plan.value)}, does not hold a number.`);
      const cells = await workbook.model.inspect(originals.map(({ anchor }) => anchor));
      const levels = cells.map((cell, i) => numberIn(cell, plan.inputs[i].entry, originals[i].address));

      let size = 4;
      const model: Model = async (scenarios) => {
        const found: number[] = [];
        while (found.length < scenarios.length) {
          const batch = scenarios.slice(found.length, found.length + size);
          const rows = batch.map((shocks) =>
            plan.inputs.map(({ entry }, i) => SHOCK_ENTRIES[entry].move(levels[i], shocks[i])),
          );
          const isSound = rows.map((row) => row.every(Number.isFinite));
          const started = performance.now();
          const { values, after } = await tryOut(rows.filter((_, k) => isSound[k]));
          if (!isRepeated(base, toNumber(after)))
            refuse(
              `With its inputs put back, the value is ${typeof after === "number" ? figure(after) : "no number"}, not ${figure(base)}. ` +
                "Something else in the model has changed, or it does not give the same value twice.",
            );
          const elapsed = performance.now() - started;
          if (elapsed > 2 * BATCH_MS) size = Math.ceil(size / 2);
          else if (elapsed < BATCH_MS && batch.length === size) size = Math.min(MOST_IN_A_BATCH, 2 * size);
          found.push(...isSound.map((sound) => (sound ? toNumber(values.shift() ?? null) : NaN)));
        }
        return found;
      };
      const result = await work({
        model,
        base,
        valueName: addressOf(plan.value),
        cells: plan.inputs.map(({ isReferredTo }, i) => ({
          address: originals[i].address,
          level: levels[i],
          isReferredTo,
        })),
      });
      await requireUnchanged(workbook, originals);
      return result;
    } finally {
      if (!mayBeChanged) await choices.forgetOriginals();
    }
  });
}

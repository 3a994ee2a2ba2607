// A new sheet arrives whole or not at all: half a report could be taken for a whole one.
import { quote } from "../../engine/wording";
import { sheetsOf, type SheetPlan } from "../../sheets/plan";
import { codeOf, run, whenFree } from "./run";
import { fill } from "./writing";

/** What Excel throws, for the calls made here, while another workbook has the focus. */
const OUT_OF_FOCUS = ["GeneralException", "InvalidSelection"];

const succeeds = (work: Promise<unknown>) =>
  work.then(
    () => true,
    () => false,
  );

interface Added {
  readonly id: string;
  readonly name: string;
}

/** Returns what the user must be told, if anything is left. Each try has a context of its own, with nothing queued in it. */
async function remove({ id, name }: Added): Promise<string> {
  const onSheet = (act: (sheet: Excel.Worksheet) => void) =>
    succeeds(whenFree(async ({ workbook }) => act(workbook.worksheets.getItem(id))));
  if (await onSheet((sheet) => sheet.delete())) return "";
  return (await onSheet((sheet) => sheet.getRange().clear()))
    ? ` The sheet ${quote(name)} could not be removed. It has been emptied, and you can delete it.`
    : ` The sheet ${quote(name)} could not be removed, and is incomplete. Delete it.`;
}

export async function addSheet(plan: SheetPlan, signal: AbortSignal, confirm?: () => Promise<void>): Promise<boolean> {
  const added: Added[] = [];
  try {
    // A formula may name any of the sheets, so all must be there first. Those that the others depend on come last.
    const parts = sheetsOf(plan);
    for (const { name } of parts) {
      await run(async (context) => {
        const sheet = context.workbook.worksheets.add(name).load("id");
        await context.sync();
        added.push({ id: sheet.id, name });
      });
    }
    for (const [k, part] of [...parts.entries()].reverse())
      await run((context) => fill(context, context.workbook.worksheets.getItem(added[k].id), part, signal));
    await confirm?.();
    signal.throwIfAborted();
  } catch (error) {
    let left = "";
    for (const sheet of added) left += await remove(sheet);
    const why = signal.aborted
      ? "It was cancelled."
      : OUT_OF_FOCUS.includes(codeOf(error) ?? "")
        ? `Excel refused (${codeOf(error)}), as it does while another workbook has the focus. Stay in this one, and try again.`
        : (error as Error).message;
    throw new Error(`The sheet was not written. ${why}${left}`, { cause: error });
  }
  // These too fail while another workbook has the focus, but the sheet is whole without them.
  return succeeds(
    run(async ({ workbook }) => {
      for (const { id } of added) workbook.worksheets.getItem(id).showGridlines = false;
      workbook.worksheets.getItem(added[0].id).activate();
    }),
  );
}

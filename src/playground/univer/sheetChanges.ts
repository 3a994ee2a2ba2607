// What Excel does to defined names when a sheet is copied or deleted, and Univer does not.
import { generateRandomId } from "@univerjs/core";
import { SetDefinedNameMutation } from "@univerjs/engine-formula";
import { CopySheetCommand, RemoveSheetCommand, SheetInterceptorService } from "@univerjs/sheets";
import { renameSheet } from "../../files/sheetReferences";
import { CHART_ANCHOR } from "./charts";
import type { Spreadsheet } from "./spreadsheet";

export function followSheetChanges(spreadsheet: Spreadsheet): void {
  const { api, univer } = spreadsheet;
  const set = (params: object) => ({
    id: SetDefinedNameMutation.id,
    params: { ...params, unitId: spreadsheet.book.getId() },
  });
  const sheetOf = (params: unknown) =>
    spreadsheet.model.getSheetBySheetId((params as { subUnitId?: string })?.subUnitId ?? "") ?? spreadsheet.sheet();

  // A name that is a formula would otherwise read the missing cells as 0.
  univer
    .__getInjector()
    .get(SheetInterceptorService)
    .interceptCommand({
      getMutations({ id, params }) {
        const gone = id === RemoveSheetCommand.id && sheetOf(params).getName();
        const changes = (gone ? spreadsheet.names : []).flatMap((name) => {
          const formula = name.formulaOrRefString;
          const broken = formula.startsWith("=")
            ? renameSheet(formula, (sheet) => (sheet === gone ? undefined : sheet))
            : formula;
          return broken === formula ? [] : [{ name, broken: { ...name, formulaOrRefString: broken } }];
        });
        return { redos: changes.map(({ broken }) => set(broken)), undos: changes.map(({ name }) => set(name)) };
      },
    });

  // The copy gets its own names, for its own cells.
  let copying: { from: ReturnType<typeof sheetOf>; before: string[] } | undefined;
  api.addEvent(api.Event.BeforeCommandExecute, ({ id, params }) => {
    if (id === CopySheetCommand.id)
      copying = { from: sheetOf(params), before: [...spreadsheet.model.getSheetOrders()] };
  });
  api.addEvent(api.Event.CommandExecuted, ({ id }) => {
    if (id !== CopySheetCommand.id || !copying) return;
    const { from, before } = copying;
    const copy = spreadsheet.model.getSheets().find((sheet) => !before.includes(sheet.getSheetId()));
    const names = spreadsheet.names.filter(({ name, hidden }) => !hidden && !name.startsWith(CHART_ANCHOR));
    const isOwn = (name: (typeof names)[number]) => name.localSheetId === from.getSheetId();
    for (const name of copy ? names : []) {
      const formula = name.formulaOrRefString;
      const moved = renameSheet(formula, (sheet) => (sheet === from.getName() ? copy?.getName() : sheet));
      const isShadowed = names.some((other) => isOwn(other) && other.name.toLowerCase() === name.name.toLowerCase());
      const isOthers = spreadsheet.model.getSheetBySheetId(name.localSheetId ?? "");
      if (!isOwn(name) && (isOthers || isShadowed || moved === formula)) continue;
      const mutation = set({
        ...name,
        id: generateRandomId(),
        localSheetId: copy?.getSheetId(),
        formulaOrRefString: moved,
      });
      api.syncExecuteCommand(mutation.id, mutation.params);
    }
  });
}

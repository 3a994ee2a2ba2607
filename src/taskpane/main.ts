// The task pane's start in Excel.
import { mountPane } from "./mount";
import { officeWorkbook } from "./office/officeWorkbook";

/** Office's own theme where it tells us, or else the system's. */
function isDark(): boolean {
  const background = Office.context.officeTheme?.bodyBackgroundColor;
  return background ? parseInt(background.slice(3, 5), 16) < 128 : matchMedia("(prefers-color-scheme: dark)").matches;
}

void Office.onReady(async ({ host }) => {
  const pane = document.getElementById("pane");
  if (pane && host === Office.HostType.Excel) await mountPane(pane, officeWorkbook, isDark());
});

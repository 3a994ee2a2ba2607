// The task pane's start in Excel.
import { mountPane } from "./mount";
import { officeWorkbook } from "./office/officeWorkbook";

/** By Office's own theme, or else the system's. */
function isDark(): boolean {
  try {
    return parseInt(Office.context.officeTheme.bodyBackgroundColor.slice(3, 5), 16) < 128;
  } catch {
    // Where Excel tells no theme, the property is missing or its getter throws.
    return matchMedia("(prefers-color-scheme: dark)").matches;
  }
}

void Office.onReady(async ({ host }) => {
  const pane = document.getElementById("pane");
  if (pane && host === Office.HostType.Excel) await mountPane(pane, officeWorkbook, isDark());
});

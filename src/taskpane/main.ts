// The page's start in Excel. It also runs with the pane closed, whenever a workbook has an ERST formula.
import { builtRuntime } from "../sheets/builtFunctions";
import { PaneMount } from "./mount";
import { openOfficeWorkbook } from "./office/officeWorkbook";

/** office.js also tells whether the pane starts closed, though its types do not say so. */
interface Start {
  readonly host: Office.HostType;
  readonly addin?: Office.VisibilityModeChangedMessage | null;
}

/** By Office's own theme, or else the system's. */
function isDark(): boolean {
  try {
    return parseInt(Office.context.officeTheme.bodyBackgroundColor.slice(3, 5), 16) < 128;
  } catch {
    // Where Excel tells no theme, the property is missing or its getter throws.
    return matchMedia("(prefers-color-scheme: dark)").matches;
  }
}

void Office.onReady(async ({ host, addin }: Start) => {
  const element = document.getElementById("pane");
  if (!element || host !== Office.HostType.Excel) return;
  const workbook = openOfficeWorkbook();
  const pane = new PaneMount(element, workbook, isDark);
  const isHidden = (mode: Office.VisibilityMode | undefined) => mode === Office.VisibilityMode.hidden;
  builtRuntime().setLargestMessage(workbook.largestMessage);
  if (isHidden(addin?.visibilityMode)) builtRuntime().expectDateSystem(workbook.dateSystem());
  else void pane.open();
  // A click on the page proves that it is on show, whatever Excel has said.
  addEventListener("pointerdown", () => void pane.open());
  await Office.addin.onVisibilityModeChanged(
    ({ visibilityMode }) => void (isHidden(visibilityMode) ? pane.close() : pane.open()),
  );
});

import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import type { Workbook } from "../sheets/workbook";
import { App } from "./App";
import { restoreSettings } from "./settings";

export async function mountPane(element: HTMLElement, workbook: Workbook, dark: boolean): Promise<void> {
  // Settings that cannot be read must not be saved over either.
  const restored = await workbook.loadSettings().then(
    (stored) => {
      const { settings, newer } = restoreSettings(stored);
      return { settings, unsaved: newer ? "This workbook's choices come from a newer ERST." : undefined };
    },
    (error: Error) => ({ settings: restoreSettings(undefined).settings, unsaved: error.message }),
  );
  createRoot(element).render(
    <FluentProvider
      theme={dark ? webDarkTheme : webLightTheme}
      style={{ height: "100%", colorScheme: dark ? "dark" : "light" }}
    >
      <App workbook={workbook} dark={dark} initial={restored.settings} unsaved={restored.unsaved} />
    </FluentProvider>,
  );
}

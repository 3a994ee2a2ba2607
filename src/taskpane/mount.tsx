import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { createRoot, type Root } from "react-dom/client";
import { setDateSystem } from "../analysis/history/calendar";
import { builtRuntime } from "../sheets/builtFunctions";
import type { Workbook } from "../sheets/workbook";
import { App } from "./App";
import { Choices } from "./choices";

/** A pane that is closed is taken off the page, which ends its work and its watch on the workbook. Only the choices stay. */
export class PaneMount {
  private choices: Promise<Choices> | undefined;
  private root: Root | undefined;
  private opening: object | undefined;

  constructor(
    private readonly element: HTMLElement,
    private readonly workbook: Workbook,
    private readonly isDark: () => boolean,
  ) {}

  async open(): Promise<void> {
    if (this.opening) return;
    const opening = (this.opening = {});
    const dates = this.workbook.dateSystem();
    builtRuntime().expectDateSystem(dates);
    const [choices, system] = await Promise.all([(this.choices ??= Choices.load(this.workbook)), dates]);
    if (opening !== this.opening) return;
    setDateSystem(system ?? 1900);
    const dark = this.isDark();
    this.root = createRoot(this.element);
    this.root.render(
      <FluentProvider
        theme={dark ? webDarkTheme : webLightTheme}
        style={{ height: "100%", colorScheme: dark ? "dark" : "light" }}
      >
        <App workbook={this.workbook} choices={choices} dark={dark} datesKnown={system !== undefined} />
      </FluentProvider>,
    );
  }

  async close(): Promise<void> {
    this.root?.unmount();
    this.root = this.opening = undefined;
    builtRuntime().stopPaneWork();
    await (await this.choices)?.saveWhatMatters();
  }
}

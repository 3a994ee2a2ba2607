import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { createRoot, type Root } from "react-dom/client";
import { setDateSystem } from "../analysis/history/calendar";
import { builtRuntime } from "../sheets/builtFunctions";
import type { Workbook } from "../sheets/workbook";
import { App, WAITING } from "./App";
import { Choices } from "./choices";
import { OffersSection } from "./inputs/OffersSection";

/** A pane that is closed is taken off the page, which ends its work and its watch on the workbook. Only the choices stay. */
export class PaneMount {
  private choices: Promise<Choices> | undefined;
  private shown: { readonly root: Root; readonly choices: Choices; readonly datesKnown: boolean } | undefined;
  private opening: object | undefined;
  private offered: readonly string[] = [];

  constructor(
    private readonly element: HTMLElement,
    private readonly workbook: Workbook,
    private readonly isDark: () => boolean,
  ) {}

  async open(): Promise<void> {
    if (this.opening) return;
    const opening = (this.opening = {});
    this.element.replaceChildren(
      Object.assign(document.createElement("p"), { textContent: WAITING, style: "margin: 14px; font: 14px system-ui" }),
    );
    const dates = this.workbook.dateSystem();
    builtRuntime().expectDateSystem(dates);
    const [choices, system] = await Promise.all([(this.choices ??= Choices.load(this.workbook)), dates]);
    if (opening !== this.opening) return;
    setDateSystem(system ?? 1900);
    this.shown = { root: createRoot(this.element), choices, datesKnown: system !== undefined };
    this.redraw();
  }

  async close(): Promise<void> {
    this.shown?.root.unmount();
    this.shown = this.opening = undefined;
    builtRuntime().stopPaneWork();
    await this.saveChoices();
  }

  /** Closes the pane, which will open with the choices of whatever workbook is there by then. */
  async forgetWorkbook(): Promise<void> {
    await this.close();
    [this.choices, this.offered] = [undefined, []];
  }

  async saveChoices(): Promise<void> {
    await (await this.choices)?.saveWhatMatters();
  }

  /** Has the pane offer the data on these sheets. */
  offer(sheets: readonly string[]): void {
    this.offered = sheets;
    this.redraw();
  }

  /** As after a change of theme. */
  redraw(): void {
    if (!this.shown) return;
    const { root, choices, datesKnown } = this.shown;
    const { offered } = this;
    const dark = this.isDark();
    root.render(
      <FluentProvider
        theme={dark ? webDarkTheme : webLightTheme}
        style={{ height: "100%", colorScheme: dark ? "dark" : "light" }}
      >
        <App workbook={this.workbook} choices={choices} dark={dark} datesKnown={datesKnown}>
          {offered.length > 0 && <OffersSection key={offered.join()} sheets={offered} onDone={() => this.offer([])} />}
        </App>
      </FluentProvider>,
    );
  }
}

// Working the task pane, in Excel's page or in the playground's.
import axe from "axe-core";
import { eventually } from "./browser";

export function paneOf(page) {
  const root = page.locator("#pane");
  const field = (label) => root.getByRole("textbox", { name: label, exact: true });
  const button = (name) => root.getByRole("button", { name, exact: true });
  /** Until then, results arrive that move the controls, enable buttons and rewrite the text of fields. */
  const idle = () => eventually(async () => expect(await root.locator("[data-pending]").count()).toBe(0));
  /** Opens the folds that have these words in their title. */
  const unfold = async (...titles) => {
    for (const hasText of titles) {
      await idle();
      const closed = root.locator("details:not([open]) > summary", { hasText });
      if (await closed.count()) await closed.click();
    }
  };
  return {
    root,
    unfold,
    field,
    button,
    idle,
    open: (name) => root.getByRole("tab", { name }).click(),
    pick: (name) => idle().then(() => root.getByRole("radio", { name, exact: true }).check()),
    choose: (label, value) => root.getByLabel(label, { exact: true }).selectOption(value),
    sees: (text) => root.getByText(text).first().waitFor(),

    async fill(entries) {
      for (const [label, text] of Object.entries(entries)) {
        await idle();
        await field(label).fill(text);
        await field(label).press("Enter");
      }
    },

    /** The figures of a table by their labels, once no work is under way. */
    figures: (name) =>
      eventually(async () => {
        // Both are read in one step, so that no work can start in between.
        const { pending, rows } = await root
          .getByRole("table", { name })
          .locator("tbody tr")
          .evaluateAll((all) => ({
            pending: document.querySelectorAll("#pane [data-pending]").length,
            rows: all.map((row) => [...row.cells].map((cell) => cell.textContent)),
          }));
        expect(pending).toBe(0);
        expect(rows.length).toBeGreaterThan(0);
        return Object.fromEntries(
          rows.map(([label, ...cells]) => [
            label,
            cells.map((text) => parseFloat(text.replace("−", "-").replaceAll(",", ""))),
          ]),
        );
      }),

    async insert(name, sheet) {
      await idle();
      await button(name).click();
      await root.getByText(`Written to the sheet "${sheet}"`).waitFor();
    },

    /** Each check's verdict and text, by its label. */
    async checks() {
      await root.getByRole("list", { name: "Checks" }).waitFor();
      await idle();
      const read = (items) =>
        items.map((item) => {
          const [summary, text] = item.querySelector("details").children;
          return [summary.firstChild.textContent, `${summary.lastChild.textContent}: ${text.textContent}`];
        });
      return Object.fromEntries(
        await root.getByRole("list", { name: "Checks" }).getByRole("listitem").evaluateAll(read),
      );
    },

    /** Serious or critical findings of axe, in the pane at rest. */
    async violations() {
      await idle();
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => {
        // A button that has just been enabled is still fading from grey, through colours of too little contrast.
        while (document.getAnimations().some(({ playState }) => playState === "running"))
          for (const animation of document.getAnimations()) animation.finish();
        return window.axe.run();
      });
      return violations
        .filter(({ impact }) => ["serious", "critical"].includes(impact))
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    },
  };
}

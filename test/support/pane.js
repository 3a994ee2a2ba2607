// Working the task pane, in Excel's page or in the playground's.
import axe from "axe-core";
import { eventually } from "./browser";

export function paneOf(page) {
  const root = page.locator("#pane");
  const field = (label) => root.getByRole("textbox", { name: label, exact: true });
  const button = (name) => root.getByRole("button", { name, exact: true });
  return {
    root,
    field,
    button,
    open: (name) => root.getByRole("tab", { name }).click(),
    pick: (name) => root.getByRole("radio", { name, exact: true }).check(),
    choose: (label, value) => root.getByLabel(label, { exact: true }).selectOption(value),
    sees: (text) => root.getByText(text).first().waitFor(),

    async fill(entries) {
      for (const [label, text] of Object.entries(entries)) {
        await field(label).fill(text);
        await field(label).press("Enter");
      }
    },

    /** The figures of a table by their labels, once no work is under way. */
    figures: (name) =>
      eventually(async () => {
        expect(await root.locator('[aria-busy="true"]').count()).toBe(0);
        const rows = await root
          .getByRole("table", { name })
          .locator("tbody tr")
          .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
        expect(rows.length).toBeGreaterThan(0);
        return Object.fromEntries(
          rows.map(([label, ...cells]) => [
            label,
            cells.map((text) => parseFloat(text.replace("−", "-").replaceAll(",", ""))),
          ]),
        );
      }),

    async insert(name, sheet) {
      await button(name).click();
      await root.getByText(`Written to the sheet "${sheet}"`).waitFor();
    },

    /** Serious or critical findings of axe. */
    async violations() {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      return violations
        .filter(({ impact }) => ["serious", "critical"].includes(impact))
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    },
  };
}

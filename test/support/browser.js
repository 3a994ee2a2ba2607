import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";

const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
/** Generous, so that a slow machine is never taken for a failure. */
const PATIENCE_MS = 45_000;

const requirementSets = Object.fromEntries(
  [...readFileSync("manifest.xml", "utf8").matchAll(/<Set Name="(\w+)" MinVersion="([\d.]+)"/g)].map(
    ([, name, version]) => [name.toLowerCase(), version],
  ),
);

/** Runs `check` until it stops throwing. */
export async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await new Promise((resolve) => setTimeout(resolve, 100))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/**
 * One Chromium for a test file. office.js comes from its package. Every test fails if its page throws, breaks the
 * content security policy, or asks for anything from another host.
 */
export function useBrowser() {
  let browser;
  let troubles = [];
  beforeAll(async () => {
    const { executablePath, env } = JSON.parse(process.env.ERST_LAUNCH);
    browser = await chromium.launch({ executablePath, env: { ...process.env, ...env } });
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    const found = troubles;
    troubles = [];
    expect(found).toEqual([]);
  });
  afterAll(() => browser.close());

  async function newPage({ site = process.env.ERST_SITE, ...options } = {}) {
    const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    await context.route(
      (url) => !url.href.startsWith(site) && url.protocol !== "blob:",
      (route) => {
        const url = route.request().url();
        if (url.startsWith(OFFICE_CDN))
          return route.fulfill({
            path: join("node_modules/@microsoft/office-js/dist", url.slice(OFFICE_CDN.length).toLowerCase()),
          });
        troubles.push(`asked for ${url}`);
        return route.abort();
      },
    );
    const page = await context.newPage();
    page.on("pageerror", (error) => troubles.push(error.stack));
    page.on(
      "console",
      (message) => message.text().includes("Content Security Policy") && troubles.push(message.text()),
    );
    return page;
  }

  return {
    newPage,

    async openPlayground(options = {}) {
      const page = await newPage(options);
      await page.goto(`${options.site ?? process.env.ERST_SITE}/index.html`);
      await page.locator("#pane").getByRole("tab", { name: "PCA" }).waitFor();
      return page;
    },

    /** The task pane's page, against the test host. office.js refuses any API above the manifest's requirement sets. */
    async openInExcel(state = {}, options = {}) {
      const page = await newPage({ viewport: { width: 320, height: 800 }, ...options });
      const host = ["excelModel", "excelUser", "excelHost"]
        .map((name) => readFileSync(`test/support/${name}.js`, "utf8"))
        .join("\n");
      await page.addInitScript(`${host}\ninstallExcelHost(${JSON.stringify({ requirementSets, state })});`);
      await page.goto(`${options.site ?? process.env.ERST_SITE}/taskpane.html`);
      if (!state.paneClosed) await page.getByRole("tab", { name: "PCA" }).waitFor();
      await page.evaluate(async () => {
        await excel.ready;
        window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
      });
      return page;
    },
  };
}

/** Keeps work from reaching any Worker, so that it stays under way on a machine of any speed until it is released. */
export async function holdWorkers(page) {
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.held = [];
    Worker.prototype.postMessage = function (...message) {
      window.held.push(() => postMessage.apply(this, message));
    };
    window.releaseWorkers = () => {
      Worker.prototype.postMessage = postMessage;
      for (const post of window.held.splice(0)) post();
    };
  });
}

/** A sheet for the test host, from grids by the row and column of their corners. */
export function hostSheet(name, ...blocks) {
  const cells = {};
  for (const [row, column, grid] of blocks) {
    grid.forEach((line, i) => line.forEach((value, j) => (cells[`${row + i},${column + j}`] = { value })));
  }
  return { id: `{${name}}`, name, cells, charts: [] };
}

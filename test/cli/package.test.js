// The packed package, unpacked in another folder with only its declared dependencies beside it.
import { execFileSync, execSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  unlinkSync,
  writeFileSync,
  cpSync,
} from "node:fs";
import { createServer } from "node:http";
import { get } from "node:https";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { buildSync } from "esbuild";
import sirv from "sirv";
import { dependencies, devDependencies, files, peerDependencies, peerDependenciesMeta } from "../../package.json";
import { useBrowser } from "../support/browser";
import { paneOf } from "../support/pane";
import startServer from "../support/startServer.cjs";

const browser = useBrowser();
const folder = mkdtempSync(join(tmpdir(), "erst-test-"));
const cli = join(folder, "node_modules/erst/dist/cli.js");
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
const install = (name) => symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name), "junction");
const CERTIFICATES = "office-addin-dev-certs";

beforeAll(() => {
  // A copy without the scripts is packed, or npm would rebuild dist/ under the other tests.
  const source = join(folder, "source");
  for (const entry of [...files, "LICENSE", "README.md"]) cpSync(entry, join(source, entry), { recursive: true });
  writeFileSync(
    join(source, "package.json"),
    JSON.stringify({ ...JSON.parse(readFileSync("package.json")), scripts: {} }),
  );
  const archive = execSync("npm pack --silent", { cwd: source, encoding: "utf8" }).trim();
  mkdirSync(dirname(dirname(cli)), { recursive: true });
  execFileSync("tar", ["-xzf", archive, "-C", "../node_modules/erst", "--strip-components=1"], { cwd: source });
  Object.keys(dependencies).forEach(install);
});
afterAll(() => rmSync(folder, { recursive: true }));

test("the library works by import and by require, and needs only ml-matrix", () => {
  const call = "console.log(maxLossRadius(3, [[4]], null, [1]).pnl)";
  expect(Number(node("--input-type=module", "-e", `import { maxLossRadius } from "erst"; ${call}`).stdout)).toBeNear(
    -6,
  );
  expect(Number(node("-e", `const { maxLossRadius } = require("erst"); ${call}`).stdout)).toBeNear(-6);
  const required = [...readFileSync("dist/lib/index.js", "utf8").matchAll(/require\("([^"]+)"\)/g)];
  expect([...new Set(required.map(([, name]) => name))].filter((name) => !isBuiltin(name))).toEqual(["ml-matrix"]);
});

test("a bundle for the browser gets the functions on arrays, which need nothing of Node", () => {
  const contents = `import { maxLossRadius } from "erst"; console.log(maxLossRadius(3, [[4]], null, [1]).pnl);`;
  buildSync({ stdin: { contents, resolveDir: folder }, bundle: true, outfile: join(folder, "page.js") });
  expect(Number(node("page.js").stdout)).toBeNear(-6);
});

test("its types check in both module systems, and catch a mistake", () => {
  const source = `import { Matrix } from "ml-matrix"; import { maxLoss, withNames, type StressResult } from "erst";
    export const result: StressResult = maxLoss(0.99, new Matrix([[1]]), null, [1], { dist: "t(4)" });
    const sigma = withNames([[1]], ["Oil"]);
    export const names: readonly string[] | undefined = maxLoss(0.99, sigma, { Oil: { Oil: 1 } }, { Oil: 1 }).scenario.names;
    export const plain: [number[][], number[]] = [sigma, withNames([1], sigma.names)];
    // @ts-expect-error: no such law
    maxLoss(0.99, [[1]], null, [1], { dist: "cauchy" });`;
  for (const name of ["use.mts", "use.cts"]) writeFileSync(join(folder, name), source);
  const { stdout, status } = node(
    resolve("node_modules/typescript/bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--lib",
    "es2022",
    "use.mts",
    "use.cts",
  );
  expect([stdout, status]).toEqual(["", 0]);
});

test("erst manifest rewrites every address", () => {
  const { stdout } = node(cli, "manifest", "--url", "https://addins.example.com/risk & co/$&erst/");
  const addresses = [...stdout.matchAll(/DefaultValue="(http[^"]+)"/g)].map(([, address]) => address);
  expect(addresses).toHaveLength(readFileSync("manifest.xml", "utf8").match(/localhost/g).length);
  for (const address of addresses)
    expect(address).toMatch(/^https:\/\/addins\.example\.com\/risk%20%26%20co\/\$%26erst\/\w/);
});

test.each([
  [["manifest"], "--url"],
  [["manifest", "--url", "http://example.com"], "HTTPS only"],
  [["manifest", "--url", "https://example.com/?a=1"], "no ?query"],
  [["export", "--url", "https://example.com", "--out", "."], "is not empty"],
  [["serve", "--port", "many"], "not a port"],
  [["launch"], "Usage"],
])("erst %j fails with a message and prints nothing else", (args, message) => {
  expect(node(cli, ...args)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
});

test("the certificate tooling comes with a checkout, but not with the package", () => {
  expect(dependencies).not.toHaveProperty(CERTIFICATES);
  expect(peerDependenciesMeta[CERTIFICATES]).toEqual({ optional: true });
  expect(devDependencies[CERTIFICATES]).toBe(peerDependencies[CERTIFICATES]);
});

test("without the certificate tooling, erst serve serves the playground and says what to install", async () => {
  // Jest's NODE_PATH could lead to the checkout's own copy.
  const env = { ...process.env, NODE_PATH: "" };
  const child = spawn(process.execPath, [cli, "serve", "--http-port", "0"], { cwd: folder, env });
  try {
    const output = String((await Promise.race([once(child.stdout, "data"), once(child.stderr, "data")]))[0]);
    expect(output).toContain("The add-in is not being served");
    expect(output).toContain(
      `npm install --save-dev ${CERTIFICATES}@${parseInt(peerDependencies[CERTIFICATES].slice(1))}`,
    );
    expect(output).not.toContain("https://");
    expect(await (await fetch(/http:\/\/127\.0\.0\.1:\d+/.exec(output)[0])).text()).toContain("ERST playground");
  } finally {
    child.kill();
  }
});

test("with the certificate tooling, erst serve answers on loopback over both protocols, and leaves the home folder alone", async () => {
  install(CERTIFICATES);
  const home = join(folder, "home");
  mkdirSync(home);
  const server = await startServer(cli, { env: { ...process.env, HOME: home, USERPROFILE: home } });
  try {
    expect(server.http).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(server.output).toContain("--trust");
    expect(await (await fetch(`${server.http}/`)).text()).toContain("ERST playground");
    expect((await fetch(`${server.http}/assets/icon-32.png`)).headers.get("Cache-Control")).toMatch(/^max-age=[1-9]/);
    expect((await fetch(`${server.http}/..%2fpackage.json`)).status).toBe(404);
    const secure = await new Promise((done) =>
      get(`${server.https}/manifest.xml`, { rejectUnauthorized: false, family: 4 }, done),
    );
    expect(Buffer.concat(await secure.toArray()).toString()).toContain(`${server.https}/taskpane.html`);
    expect(node(cli, "serve", "--port", new URL(server.https).port).stderr).toContain("is in use");
    expect(readdirSync(home)).toEqual([]);
  } finally {
    server.stop();
    unlinkSync(join(folder, "node_modules", CERTIFICATES));
  }
});

test("the exported site runs under a sub-path, with a content security policy on every page", async () => {
  expect(node(cli, "export", "--url", "https://addins.example.com/tools/erst", "--out", "www/tools/erst").status).toBe(
    0,
  );
  const exported = readdirSync(join(folder, "www/tools/erst")).filter((name) => name.includes("."));
  const text = (name) => readFileSync(join(folder, "www/tools/erst", name), "utf8");
  expect(exported.filter((name) => text(name).includes("localhost:3000"))).toEqual([]);
  for (const name of exported.filter((file) => file.endsWith(".html")))
    expect(text(name)).toMatch(/Content-Security-Policy"\s+content="default-src 'none'/);

  const server = createServer(sirv(join(folder, "www")));
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  const site = `http://127.0.0.1:${server.address().port}/tools/erst`;
  try {
    for (const page of [await browser.openInExcel({}, { site }), await browser.openPlayground({ site })]) {
      await paneOf(page).button("Load example").click();
      await paneOf(page).sees("the worst case at 99%");
      expect(new Set(page.workers().map((worker) => worker.url()))).toEqual(new Set([`${site}/functions.js`]));
    }
    const reference = await browser.newPage({ site });
    await reference.goto(`${site}/reference.html#MAXLOSS`);
    expect(await reference.locator(":target h3").textContent()).toMatch(/^ERST.MAXLOSS\(alpha/);
  } finally {
    server.close();
    server.closeAllConnections();
  }
});

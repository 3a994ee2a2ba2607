import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import metadata from "../../dist/functions.json";

const { functions } = metadata;
const read = (path) => readFileSync(path, "utf8");

test("the signatures are those that saved workbooks rely on", () => {
  // The list may gain a function, or an optional argument at the end of one. Nothing else in it may change.
  const signature = ({ id, parameters }) =>
    `${id}(${parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ")})`;
  expect(functions.map(signature)).toEqual(read("test/functions/signatures.txt").trim().split(/\r?\n/));
  for (const { id, name, parameters } of functions) {
    expect(name).toBe(id);
    for (const parameter of parameters) expect(parameter).toMatchObject({ type: "any", dimensionality: "matrix" });
  }
});

test("error cells get through, nothing is volatile, and everything has a description that fits the formula bar", () => {
  expect(metadata.allowErrorForDataTypeAny).toBe(true);
  for (const entry of functions) {
    expect(entry.options).toEqual({ cancelable: true, requiresAddress: true });
    for (const { description } of [entry, ...entry.parameters]) expect(description).toMatch(/^.{15,128}$/);
  }
});

test("each help link opens that function's entry in the reference", () => {
  for (const { id, helpUrl } of functions) {
    expect(helpUrl).toBe(`https://localhost:3000/reference.html#${id}`);
    expect(read("dist/reference.html")).toMatch(new RegExp(`<section id="${id}">\\s*<h3>ERST.${id}<`));
  }
});

test.each([
  ["with WebAssembly", {}],
  ["without it", { WebAssembly: undefined }],
])("the script needs only CustomFunctions, %s", async (_, globals) => {
  const bodies = {};
  const scope = { ...globals, CustomFunctions: { associate: (id, body) => (bodies[id] = body) } };
  runInNewContext(read("dist/functions.js"), scope);
  expect(Object.keys(bodies).sort()).toEqual(functions.map(({ id }) => id).sort());
  expect(Object.keys(scope).filter((name) => !(name in globals))).toEqual(["CustomFunctions", "ERST"]);
  expect(
    await bodies.MAXLOSSRADIUS(
      [[3]],
      [
        [1, 0.5],
        [0.5, 1],
      ],
      [[2], [-2]],
      null,
      [["pnl"]],
    ),
  ).toBeNear(-9 * Math.sqrt(0.75));
});

test("office-addin-manifest reads the manifest, and every file that it names is in dist/", () => {
  // The package cannot be loaded inside Jest.
  const script =
    'require("office-addin-manifest").OfficeAddinManifest.readManifestFile("dist/manifest.xml").then((found) => console.log(JSON.stringify(found)))';
  const manifest = JSON.parse(execFileSync(process.execPath, ["-e", script]));
  expect(manifest).toMatchObject({
    displayName: "ERST",
    hosts: ["Workbook"],
    permissions: "ReadWriteDocument",
    officeAppType: "TaskPaneApp",
  });

  const xml = read("dist/manifest.xml");
  const files = [...xml.matchAll(/https:\/\/localhost:3000\/([^"]+)/g)].map(([, file]) => file);
  expect(files).toEqual(
    expect.arrayContaining(["functions.js", "functions.json", "taskpane.html", "assets/icon-16.png"]),
  );
  expect(files.filter((file) => !existsSync(`dist/${file}`))).toEqual([]);
  for (const icon of files.filter((file) => file.endsWith(".png")))
    expect(icon).toContain(`-${readFileSync(`dist/${icon}`).readUInt32BE(16)}.`);
  for (const [, id] of xml.matchAll(/resid="([^"]+)"/g)) expect(xml).toContain(` id="${id}"`);
  expect(xml).toMatch(/<Host xsi:type="Workbook">\s*<Runtimes>\s*<Runtime resid="Taskpane.Url" lifetime="long"/);
});

test("the notices cover what the bundles contain, and office.js is not among it", () => {
  const notices = read("dist/THIRD-PARTY-NOTICES.txt");
  for (const name of [
    "ml-matrix",
    "jstat",
    "pure-rand",
    "react",
    "echarts",
    "@fluentui/react-tabs",
    "@univerjs/core",
    "papaparse",
    "sirv",
  ])
    expect(notices).toContain(`\n${name} `);
  expect(notices).not.toContain("@microsoft/office-js");
  expect(
    [...notices.matchAll(/^\S+ \d\S* \((\S+)\)$/gm)].filter(
      ([, licence]) => !/^(MIT|ISC|Apache-2.0|0BSD|BSD-\d-Clause)$/.test(licence),
    ),
  ).toEqual([]);
});

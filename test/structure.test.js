import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

test("no import, even of a type, goes round in a circle", () => {
  const files = readdirSync("src", { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => join("src", file));
  const importsOf = (file) =>
    [...readFileSync(file, "utf8").matchAll(/from "(\.[^"]*)"/g)].flatMap(([, path]) =>
      [".ts", ".tsx", "/index.ts"]
        .map((end) => join(dirname(file), path + end))
        .filter((found) => files.includes(found)),
    );
  const clear = new Set();
  const circles = [];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    else if (!clear.has(file)) for (const next of importsOf(file)) visit(next, [...path, file]);
    clear.add(file);
  };
  for (const file of files) visit(file, []);
  expect(files.length).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});

test("the lint rule refuses an import from a higher layer, whether of a file, a folder's index or the library's", () => {
  const paths = ["../cells/grid", "../functions", "../index", "..", "../linalg", "../linalg/matrix", "./failure"];
  const { stdout } = spawnSync(
    process.execPath,
    ["node_modules/eslint/bin/eslint.js", "--format", "json", "--stdin", "--stdin-filename", "src/engine/trial.ts"],
    { input: paths.map((path) => `import "${path}";\n`).join(""), encoding: "utf8" },
  );
  const [{ messages }] = JSON.parse(stdout);
  expect(messages.map(({ line }) => paths[line - 1])).toEqual(paths.slice(0, 4));
});

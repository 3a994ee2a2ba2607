// Writes the licence of every package that ended up in a bundle.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

function notice(folder) {
  const { name, version, license, licenses, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter(
    (file) => /^(licen[cs]e|notice|copying)[\w.-]*$/i.test(file) && file !== "licenses",
  );
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  const fallback = `The package carries no licence file. Author: ${author?.name ?? author ?? "its contributors"}.`;
  return { heading: `${name} ${version} (${license ?? licenses?.[0].type})`, text: texts.join("\n\n") || fallback };
}

/** `sources` are the paths of the bundled files. */
export function buildNotices(sources) {
  const folders = new Set(
    sources.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path.replaceAll("\\", "/"))?.[0] ?? []),
  );
  // Many packages share one text, which is given once.
  const headingsByText = new Map();
  for (const { heading, text } of [...folders].map(notice).sort((a, b) => a.heading.localeCompare(b.heading))) {
    headingsByText.set(text, new Set([...(headingsByText.get(text) ?? []), heading]));
  }
  const sections = [...headingsByText].map(([text, headings]) => `${[...headings].join("\n")}\n\n${text}`);
  const own = `ERST\n\n${readFileSync("LICENSE", "utf8").trim()}\n\nIts bundles contain the packages below, each under its own licence.`;
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", `${[own, ...sections].join(`\n\n${"=".repeat(80)}\n\n`)}\n`);
}

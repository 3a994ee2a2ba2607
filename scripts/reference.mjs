// Writes the page that each function's help link opens.
import { writeFile } from "node:fs/promises";
import { readFamilies } from "./declarations.cjs";

const escape = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const prose = (text) => escape(text).replace(/ERST\.([A-Z]+)/g, '<a href="#$1">ERST.$1</a>');

/** An array constant as the cells that it fills. */
function resultTable(result) {
  const rows = result.replace(/[{}"]/g, "").split(";");
  const cells = (row) => row.split(",").map((cell) => `<td>${escape(cell)}</td>`);
  return `<table class="cells">${rows.map((row) => `<tr>${cells(row).join("")}</tr>`).join("")}</table>`;
}

function entry({ name, description, remarks, parameters, example }) {
  const written = (parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name);
  return `<section id="${name}">
<h3>ERST.${name}<span>(${parameters.map(written).join(", ")})</span></h3>
<p>${prose(description)}</p>
<dl>${parameters.map((parameter) => `<dt>${written(parameter)}</dt><dd>${prose(parameter.description)}</dd>`).join("")}</dl>
<p>${prose(remarks)}</p>
<div class="example"><code>${escape(example.formula)}</code>${resultTable(example.result)}</div>
</section>`;
}

const STYLE = `
:root { color-scheme: light dark; --rule: #8886; --shade: #8881; }
body { max-width: 52rem; margin: 0 auto; padding: 1rem; font: 15px/1.5 "Segoe UI", system-ui, sans-serif; }
section { padding: 0.5rem 0.75rem 1rem; border-top: 1px solid var(--rule); }
section:target { box-shadow: inset 3px 0 #0f6cbd; }
h3 span { font-weight: 400; }
nav a { display: inline-block; margin-right: 0.6rem; line-height: 1.7; }
dl { display: grid; grid-template-columns: 7rem 1fr; gap: 0.25rem 1rem; }
dt { font-style: italic; }
dd { margin: 0; }
.example { padding: 0.75rem; background: var(--shade); overflow-wrap: anywhere; }
.cells { margin-top: 0.5rem; border-collapse: collapse; }
.cells td { padding: 0.1rem 0.75rem; border: 1px solid var(--rule); text-align: right; }`;

export async function buildReference() {
  const families = readFamilies();
  const links = ({ title, functions }) =>
    `<p><b>${title}</b><br>${functions.map(({ name }) => `<a href="#${name}">${name}</a>`).join(" ")}</p>`;
  await writeFile(
    "dist/reference.html",
    `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src 'self'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ERST functions</title>
<link rel="icon" href="assets/icon.svg">
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>ERST functions</h1>
<p>A book's P&amp;L in a scenario S is ½·SᵀAS + BᵀS, and a loss is negative everywhere. A scenario's plausibility level is
the probability of one no more extreme, so a higher level is rarer. Ranges may carry factor names, and are then matched
by name. Bad input gives #VALUE! and a question with no answer gives #N/A; point at the cell's error flag for the cause.</p>
<p>The examples use array constants as an English Excel writes them. Try them in the <a href="index.html">playground</a>.</p>
<nav aria-label="Functions">${families.map(links).join("")}</nav>
${families.map(({ title, functions }) => `<h2>${title}</h2>\n${functions.map(entry).join("\n")}`).join("\n")}
</main>
</body>
</html>
`,
  );
}

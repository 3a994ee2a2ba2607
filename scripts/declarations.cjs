// The worksheet functions as their source declares them, for the metadata, the reference and the tests.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const ts = require("typescript");

/** What an argument of each name is, unless its function's comment says otherwise. */
const SHARED_ARGUMENTS = require("../src/functions/arguments.json");

const folder = path.join(__dirname, "../src/functions");

/** In the order in which their index lists them. */
const declarationFiles = [...readFileSync(path.join(folder, "index.ts"), "utf8").matchAll(/\* from "(.+)"/g)].map(
  ([, name]) => path.join(folder, `${name}.ts`),
);

function describe(declaration) {
  const [doc] = declaration.jsDoc.slice(-1);
  const tags = (name) => doc.tags.filter((tag) => tag.tagName.text === name);
  const text = (node) => ts.getTextOfJSDocComment(node.comment).replace(/\s*\n\s*/g, " ");
  const [formula, result] = text(tags("example")[0]).split(" gives ");
  return {
    name: declaration.name.text,
    description: text(doc),
    remarks: text(tags("remarks")[0]),
    // The last parameter is Excel's invocation.
    parameters: declaration.parameters.slice(0, -1).map(({ name: { text: name }, questionToken }) => {
      const own = tags("param").find((tag) => tag.name.text === name);
      return { name, optional: Boolean(questionToken), description: own ? text(own) : SHARED_ARGUMENTS[name] };
    }),
    example: { formula, result },
  };
}

/** A family for each file, titled by the comment on its first line. */
function readFamilies() {
  return declarationFiles.map((file) => {
    const source = readFileSync(file, "utf8");
    const { statements } = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true);
    return {
      title: /^\/\/ (.+)/.exec(source)[1],
      functions: statements.filter(ts.isFunctionDeclaration).map(describe),
    };
  });
}

module.exports = { declarationFiles, readFamilies };

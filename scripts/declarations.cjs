// The worksheet functions as their source declares them, for the metadata, the reference and the tests.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const ts = require("typescript");

const folder = path.join(__dirname, "../src/functions");

/** In the order in which their index lists them. */
const declarationFiles = [...readFileSync(path.join(folder, "index.ts"), "utf8").matchAll(/from "(.+)"/g)].map(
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
    parameters: tags("param").map((tag) => ({
      name: tag.name.text,
      optional: tag.isBracketed,
      description: text(tag),
    })),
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

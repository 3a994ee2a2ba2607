import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Imports point down this list only. */
const LAYERS = [
  "playground",
  "taskpane",
  "cli",
  "library",
  "runner",
  "settings",
  "report",
  "study",
  "sample",
  "files",
  "sheets",
  "functions",
  "runtime",
  "previews",
  "formulas",
  "cells",
  "analysis",
  "engine",
  "linalg",
];

/** For the files this many folders below src: no file of a higher layer, nor its index, nor that of src itself. */
const importsPointDown = (layer, higher, depth) => ({
  files: [`src/${layer}/${"*/".repeat(depth - 1)}*.{ts,tsx}`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^${Array(depth).fill("\\.\\.").join("/")}(/?$|/(${["index", ...higher].join("|")})(/|$))`,
            message: `${layer} may import only the layers below it.`,
          },
        ],
      },
    ],
  },
});

export default tseslint.config(
  { ignores: ["dist", "coverage", "src/linalg/simd/binary.js"] },
  js.configs.recommended,
  { files: ["**/*.{ts,tsx}"], extends: [tseslint.configs.strict] },
  { files: ["**/*.{js,cjs,mjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["test/**"],
    languageOptions: {
      globals: {
        ...globals.jest,
        ...globals.browser,
        univerAPI: "readonly",
        workbook: "readonly",
        excel: "readonly",
        ERST: "readonly",
      },
    },
  },
  {
    files: ["src/taskpane/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  {
    files: ["src/taskpane/office/**"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/call-sync-before-read": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/no-navigational-load": "error",
      "office-addins/test-for-null-using-isNullObject": "error",
    },
  },
  LAYERS.flatMap((layer, k) => [1, 2, 3, 4].map((depth) => importsPointDown(layer, LAYERS.slice(0, k), depth))),
);

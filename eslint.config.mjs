import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Imports point down this list only. */
const LAYERS = [
  "playground",
  "taskpane",
  "sample",
  "sheets",
  "cli",
  "library",
  "functions",
  "runtime",
  "formulas",
  "cells",
  "engine",
  "linalg",
];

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
  LAYERS.slice(1).map((layer, k) => ({
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: `^(\\.\\./)+(${LAYERS.slice(0, k + 1).join("|")})/`,
              message: `${layer} may import only the layers below it.`,
            },
          ],
        },
      ],
    },
  })),
);

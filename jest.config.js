/** These load dist/, most of them in a browser. */
const ON_THE_BUILD = [
  "test/(cli|functions|runtime|sample)/",
  "test/playground/(?!darkColors|flatDocument)",
  "test/taskpane/(?!settings)",
];

const common = {
  roots: ["<rootDir>/test"],
  transform: { "\\.(ts|js)$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  // These two packages are published as ES modules only.
  moduleNameMapper: { "^(@jsfkit/utils|@borgar/zip)$": "<rootDir>/node_modules/$1/dist/index.js" },
  transformIgnorePatterns: ["/node_modules/(?!@jsfkit/utils|@borgar/zip)"],
  setupFilesAfterEnv: ["./test/support/matchers.js"],
  // Jest's sandbox makes every use of a global slow, and the numerical code lives on this one.
  sandboxInjectedGlobals: ["Math"],
};

module.exports = {
  projects: [
    {
      ...common,
      displayName: "source",
      testPathIgnorePatterns: ON_THE_BUILD,
      globalSetup: "./test/support/compileKernels.cjs",
    },
    {
      ...common,
      displayName: "built",
      testRegex: ON_THE_BUILD.map((pattern) => `(?=.*${pattern}).*\\.test\\.js$`),
      globalSetup: "./test/support/globalSetup.cjs",
      globalTeardown: "./test/support/globalTeardown.cjs",
    },
  ],
  // Each browser test file starts a Chromium of its own.
  maxWorkers: 2,
  testTimeout: 120_000,
};

module.exports = {
  roots: ["<rootDir>/test"],
  transform: { "\\.(ts|js)$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  globalSetup: "./test/support/globalSetup.cjs",
  globalTeardown: "./test/support/globalTeardown.cjs",
  setupFilesAfterEnv: ["./test/support/matchers.js"],
  // Jest's sandbox makes every use of a global slow, and the numerical code lives on this one.
  sandboxInjectedGlobals: ["Math"],
  // Each browser test file starts a Chromium of its own.
  maxWorkers: 2,
  testTimeout: 120_000,
};

const swc = ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }];

const common = {
  testEnvironment: "node",
  transform: { "\\.(tsx?|m?js)$": swc },
  // These packages ship as ES modules only.
  transformIgnorePatterns: ["/node_modules/(?!@borgar/|@jsfkit/|@ironcalc/|numfmt/)"],
  moduleNameMapper: { "^(@jsfkit/utils|@borgar/zip)$": "<rootDir>/node_modules/$1/dist/index.js" },
  // Looking up a global is slow in jest's sandbox, and the solvers do it in their inner loops.
  sandboxInjectedGlobals: ["Math", "BigInt", "Number", "Map", "Set", "Object", "Array"],
};

const NEED_THE_BUILD = ["<rootDir>/test/browser/", "<rootDir>/test/built/"];

module.exports = {
  projects: [
    {
      ...common,
      displayName: "unit",
      testMatch: ["<rootDir>/test/**/*.test.ts"],
      testPathIgnorePatterns: NEED_THE_BUILD,
    },
    {
      ...common,
      displayName: "built",
      testMatch: NEED_THE_BUILD.map((folder) => `${folder}*.test.ts`),
      globalSetup: "<rootDir>/test/support/start-browser.js",
      globalTeardown: "<rootDir>/test/support/stop-browser.js",
    },
  ],
  // On two cores jest would use only one, and a browser test often waits.
  maxWorkers: Math.max(3, require("node:os").availableParallelism() - 1),
  testTimeout: 120_000,
};

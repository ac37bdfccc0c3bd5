const js = require("@eslint/js");
const officeAddins = require("eslint-plugin-office-addins");
const reactHooks = require("eslint-plugin-react-hooks");
const globals = require("globals");
const typescript = require("typescript-eslint");

// A folder imports only from the layers before its own.
const LAYERS = [
  ["numbers", "verify"],
  ["model"],
  ["engines"],
  ["analysis"],
  ["workbook"],
  ["runner"],
  ["input"],
  ["report"],
  ["sheets"],
  ["planning"],
  ["hosts"],
  ["taskpane", "commands", "cli"],
];

const importRules = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const forbidden = [...LAYERS.slice(depth).flat(), "test"].filter((other) => other !== folder);
    const pattern = {
      regex: `^(\\.\\./)+(src/)?(${forbidden.join("|")})/`,
      message: `src/${folder} imports only from the layers before it (docs/architecture.md).`,
    };
    return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] } };
  }),
);

module.exports = typescript.config(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  {
    files: ["src/**"],
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**"],
    ignores: ["src/model/answer.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "ObjectExpression > Property[key.name=/^(proof|status)$/] > Literal[value=/^(exact|floating|optimal|infeasible|unbounded)$/]",
          message: "Only src/model/answer.ts says what is proven. Use settled, unboundedFrom or restingOn.",
        },
      ],
    },
  },
  {
    files: ["src/**"],
    ignores: ["src/hosts/excel/**"],
    rules: { "no-restricted-globals": ["error", "Office", "Excel", "OfficeExtension"] },
  },
  {
    files: ["src/hosts/excel/**"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/call-sync-after-load": "error",
      "office-addins/call-sync-before-read": "error",
      "office-addins/load-object-before-read": "error",
      "office-addins/no-empty-load": "error",
      "office-addins/test-for-null-using-isNullObject": "error",
    },
  },
  { files: ["**/*.tsx", "src/taskpane/**"], ...reactHooks.configs["recommended-latest"] },
  importRules,
);

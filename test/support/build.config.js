// The production builds, and beside them the preview page, which is never shipped.
const path = require("node:path");
const HtmlPlugin = require("html-webpack-plugin");
const product = require("../../webpack.config");

const preview = {
  ...product.common("preview"),
  target: ["web", "es2020"],
  entry: { preview: "./test/excel-host/preview/page.ts" },
  output: { path: path.join(product.DIST, "preview"), clean: true },
  optimization: { minimize: false, concatenateModules: false, usedExports: false, realContentHash: false },
  plugins: [new HtmlPlugin({ template: "test/excel-host/preview/index.html" })],
};

module.exports = async (env) => [...(await product(env)), preview];

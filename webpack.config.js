const { createHash } = require("node:crypto");
const { chmodSync, readFileSync } = require("node:fs");
const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const MinimizerPlugin = require("minimizer-webpack-plugin");
const webpack = require("webpack");
const LicensePlugin = require("webpack-license-plugin");

const DIST = path.resolve(__dirname, process.env.WHOLEPLAN_DIST ?? "dist");
const PAGES = {
  taskpane: { entry: "./src/taskpane/index.tsx", template: "src/taskpane/taskpane.html" },
  commands: { entry: "./src/commands/index.ts", template: "src/commands/commands.html" },
  dialog: { entry: "./src/commands/dialog-page.ts", template: "src/commands/dialog.html" },
};

// The first is office.js's own host, and the second its older address. Both also serve the page that it frames to ask
// whether a web host is trusted.
const OFFICE_HOSTS = "https://officeapis.public.onecdn.static.microsoft https://appsforoffice.microsoft.com";
const OFFICE_JS = `${OFFICE_HOSTS.split(" ")[0]}/1/office.js`;
// Inline, since a click can come before any file of ours. A browser hashes it with its line ends made alike.
const BOOT = readFileSync(path.join(__dirname, "assets/boot.js"), "utf8").replace(/\r/g, "").trim();
const BOOT_HASH = createHash("sha256").update(BOOT).digest("base64");
const SCRIPTS = `<script src="${OFFICE_JS}"></script><script>${BOOT}</script>`;

// office.js fetches MicrosoftAjax from a third host, and Fluent UI writes its styles into the page.
const POLICY = [
  "default-src 'none'",
  `script-src 'self' 'sha256-${BOOT_HASH}' 'wasm-unsafe-eval' ${OFFICE_HOSTS} https://ajax.aspnetcdn.com`,
  `frame-src ${OFFICE_HOSTS}`,
  "style-src 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "worker-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

// webpack's default minifier inlines a function into a scope that shadows its variables, which breaks the pages.
const MINIFY = { implementation: MinimizerPlugin.swcMinify, options: { compress: { inline: 0, reduce_funcs: false } } };

function common(name) {
  const swc = { jsc: { target: "es2020", transform: { react: { runtime: "automatic" } } } };
  return {
    name,
    context: __dirname,
    resolve: {
      extensions: [".ts", ".tsx", "..."],
      alias: { "@microsoft/office-js-helpers$": "@microsoft/office-js-helpers/dist/office.helpers.min.js" },
    },
    module: {
      rules: [
        { test: /\.tsx?$/, loader: "swc-loader", options: swc },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
      ],
    },
    cache: { type: "filesystem", buildDependencies: { config: [__filename, path.join(__dirname, "assets/boot.js")] } },
    performance: false,
    stats: "errors-warnings",
  };
}

/** Writes the licence of every bundled package beside the bundle, and fails the build on one under the GPL. */
function licenceNotices() {
  const notice = ({ name, version, license, author, repository, licenseText, noticeText }) =>
    [`${name} ${version} (${license})`, author, repository, licenseText, noticeText].filter(Boolean).join("\n\n");
  return new LicensePlugin({
    outputFilename: "third-party.json",
    includeNoticeText: true,
    unacceptableLicenseTest: (licence) => licence.includes("GPL"),
    additionalFiles: {
      "THIRD-PARTY-NOTICES.txt": (packages) => packages.map(notice).join(`\n\n${"=".repeat(80)}\n\n`),
    },
  });
}

function addin() {
  const pages = Object.entries(PAGES);
  return {
    ...common("addin"),
    target: ["web", "es2020"],
    entry: Object.fromEntries(pages.map(([name, { entry }]) => [name, entry])),
    // Office caches hard, so a script's name changes with its content.
    output: { path: path.join(DIST, "addin"), filename: "[name].[contenthash:8].js", publicPath: "auto", clean: true },
    optimization: { minimizer: [new MinimizerPlugin({ test: /\.js$/, minify: MINIFY })] },
    plugins: [
      // HiGHS asks for Node's modules only when it runs under Node.
      new webpack.IgnorePlugin({ resourceRegExp: /^node:/, contextRegExp: /highs/ }),
      ...pages.map(
        ([name, { template }]) =>
          new HtmlPlugin({
            filename: `${name}.html`,
            template,
            templateParameters: { policy: POLICY, scripts: SCRIPTS },
            minify: false,
            chunks: [name],
          }),
      ),
      new CopyPlugin({
        patterns: [{ from: "assets/icons/*.png" }, { from: "manifest.xml" }, { from: "LICENSE", to: "LICENSE.txt" }],
      }),
      licenceNotices(),
    ],
  };
}

function cli() {
  const output = { path: path.join(DIST, "cli"), filename: "[name].js", clean: true };
  const makeExecutable = (compiler) =>
    compiler.hooks.assetEmitted.tap("executable", (file, { targetPath }) => {
      if (file === "wholeplan.js") chmodSync(targetPath, 0o755);
    });
  return {
    ...common("cli"),
    target: "node20",
    entry: { wholeplan: "./src/cli/main.ts", thread: "./src/cli/thread.ts" },
    output,
    // Each has WebAssembly beside its own script, so it is installed and not bundled.
    externals: { highs: "commonjs highs", "@resvg/resvg-wasm": "commonjs @resvg/resvg-wasm" },
    optimization: { minimize: false },
    plugins: [
      new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, entryOnly: true }),
      makeExecutable,
      licenceNotices(),
    ],
  };
}

async function httpsServer() {
  const options = await require("office-addin-dev-certs").getHttpsServerOptions();
  return { host: "localhost", port: 3000, server: { type: "https", options }, static: false, hot: false };
}

module.exports = async (env = {}) => [
  { ...addin(), ...(env.WEBPACK_SERVE && { devServer: await httpsServer(), devtool: "source-map" }) },
  cli(),
];
module.exports.common = common;
module.exports.DIST = DIST;

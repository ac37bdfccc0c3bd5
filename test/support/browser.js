// Finds a browser for the tests. It installs nothing outside node_modules.
const { execFileSync } = require("node:child_process");
const { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { brotliDecompressSync } = require("node:zlib");
const { chromium } = require("playwright-core");

const MODULES = path.join(__dirname, "../../node_modules");
const PACKAGE = path.join(MODULES, "@sparticuz/chromium");
const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const WINDOWS_PROGRAMS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
const NO_BROWSER = "No Chrome, Chromium or Edge was found. Install one, or set CHROME_PATH to its program file.";
/** A page seldom lives long enough to repay recompiling its code. The benchmarks do without this. */
const SHORT_LIVED =
  "--js-flags=--no-maglev --no-wasm-tier-up --no-wasm-dynamic-tiering --single-threaded-gc --min-semi-space-size=32";

function within(folders, files) {
  return folders.filter(Boolean).flatMap((folder) => files.map((file) => path.join(folder, file)));
}

function installedBrowser() {
  const { PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  const executablePath = [
    ...within(PATH.split(path.delimiter), COMMANDS),
    ...MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`),
    ...within([PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA], WINDOWS_PROGRAMS),
    chromium.executablePath(),
  ].find((file) => existsSync(file));
  if (!executablePath) throw new Error(NO_BROWSER);
  return { executablePath };
}

/** The package's own unpacking works in the shared temporary folder, and leaves out the libraries except on AWS. */
function packagedBrowser() {
  const { version } = JSON.parse(readFileSync(path.join(PACKAGE, "package.json"), "utf8"));
  const folder = path.join(MODULES, ".cache", `chromium-${version}`);
  if (!existsSync(folder)) {
    mkdirSync(path.dirname(folder), { recursive: true });
    const draft = mkdtempSync(`${folder}-`);
    const unpacked = (file) => brotliDecompressSync(readFileSync(path.join(PACKAGE, "bin", `${file}.br`)));
    writeFileSync(path.join(draft, "chromium"), unpacked("chromium"), { mode: 0o755 });
    for (const name of ["al2023", "fonts", "swiftshader"]) {
      execFileSync("tar", ["-x", "--no-same-owner", "-f", "-", "-C", draft], { input: unpacked(`${name}.tar`) });
    }
    const fonts = '<dir prefix="relative">fonts</dir><cachedir prefix="relative">font-cache</cachedir>';
    writeFileSync(path.join(draft, "fonts.conf"), `<fontconfig>${fonts}</fontconfig>`);
    renameSync(draft, folder);
  }
  const fonts = existsSync("/etc/fonts/fonts.conf") ? {} : { FONTCONFIG_PATH: folder };
  return {
    executablePath: path.join(folder, "chromium"),
    env: { ...process.env, ...fonts, LD_LIBRARY_PATH: path.join(folder, "lib") },
  };
}

/** Where it runs, the packaged one comes first: it is the same for everyone, and twice as quick as a full browser. */
function launchOptions() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`);
  const runsPackaged =
    process.platform === "linux" && process.arch === "x64" && existsSync("/lib64/ld-linux-x86-64.so.2");
  const browser = CHROME_PATH ? { executablePath: CHROME_PATH } : runsPackaged ? packagedBrowser() : installedBrowser();
  return { ...browser, args: ["--disable-gpu", "--disable-quic"] };
}

/** Under jest, all test files share the one that `startSharedBrowser` started. */
function launchBrowser() {
  const shared = process.env.WHOLEPLAN_BROWSER;
  return shared ? chromium.connect(shared) : chromium.launch(launchOptions());
}

async function startSharedBrowser() {
  const options = launchOptions();
  const server = await chromium.launchServer({ ...options, args: [...options.args, SHORT_LIVED], host: "127.0.0.1" });
  process.env.WHOLEPLAN_BROWSER = server.wsEndpoint();
  return server;
}

module.exports = { launchBrowser, startSharedBrowser };

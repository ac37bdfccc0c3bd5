// Installs what a fresh clone lacks. It runs before any package is there, so it uses Node's own modules only.
const { execSync } = require("node:child_process");
const { existsSync, readFileSync } = require("node:fs");
const path = require("node:path");

const ROOT = path.resolve(__dirname, "../..");

function readJson(file) {
  return JSON.parse(readFileSync(path.join(ROOT, file), "utf8"));
}

function packagesAreCurrent() {
  return Object.entries(readJson("package-lock.json").packages).every(([folder, { version, optional }]) => {
    if (folder === "" || optional) return true;
    const file = `${folder}/package.json`;
    return existsSync(path.join(ROOT, file)) && readJson(file).version.replace(/^v/, "") === version;
  });
}

if (!packagesAreCurrent()) {
  console.log("Installing packages…");
  // npm hands its own flags down to scripts, so those of a global install or a dry run are undone.
  execSync("npm ci --prefer-offline --include=dev --no-global --no-dry-run --no-audit --no-fund", {
    cwd: ROOT,
    stdio: "inherit",
  });
}

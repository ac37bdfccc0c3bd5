import { execSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import { saveSite } from "../../src/cli/site/folder";
import { siteAddress } from "../../src/cli/site/manifest";
import { ROOT, builtFolder } from "../support/build-output";
import { site } from "./site";

let folder: string;
beforeEach(() => void (folder = fs.mkdtempSync(path.join(tmpdir(), "wholeplan-site-"))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

const at = (...names) => path.join(folder, ...names);
const read = (...names) => fs.readFileSync(at(...names), "utf8");
const files = (texts: Record<string, string>) =>
  new Map(Object.entries(texts).map(([name, text]) => [name, Buffer.from(text)]));

test("the manifest names the site's own files, under an id that follows from the address", () => {
  function manifest(url) {
    expect(site(url, at("new/site"))).toMatchObject({ status: 0, stderr: "" });
    const parsed = new DOMParser({ onError: onWarningStopParsing }).parseFromString(
      read("new/site/manifest.xml"),
      "text/xml",
    );
    const [[id], [icon]] = ["Id", "IconUrl"].map((name) => parsed.getElementsByTagName(name));
    return { Id: id.textContent, icon: icon.getAttribute("DefaultValue") };
  }
  const odd = manifest("https://example.com/R&D $&/");
  expect(odd.icon).toBe("https://example.com/R&D%20$&/assets/icons/logo-32.png");

  const { Id } = manifest("https://EXAMPLE.com:443/tools");
  // As Python's uuid5(NAMESPACE_URL, "https://example.com/tools/") gives it.
  expect(Id).toEqual("4153dcc8-63a2-5fb4-8dfb-d878866dbfdb");
  expect(odd.Id).not.toEqual(Id);
  const urls = read("new/site/manifest.xml").match(/https:[^"]+/g);
  expect(urls.filter((url) => !fs.existsSync(at("new/site", url.replace("https://example.com/tools/", ""))))).toEqual(
    [],
  );
});

test("neither the command nor Microsoft's tool opens a connection", () => {
  const watcher = `
    const log = (text) => require("fs").appendFileSync(${JSON.stringify(at("log"))}, text + "\\n");
    log(require("path").basename(process.argv[1]));
    require("net").Socket.prototype.connect = () => { log("connection"); throw new Error("No network"); };`;
  fs.writeFileSync(at("watcher.js"), watcher);
  const NODE_OPTIONS = `--require ${JSON.stringify(at("watcher.js"))}`;
  expect(site("https://example.com", at("site"), { NODE_OPTIONS }).status).toBe(0);
  expect(read("log")).toBe("wholeplan.js\ncli.js\n");
});

test("an address without HTTPS is bad input, and nothing is written", () => {
  expect(site("http://example.com/", at("site"))).toMatchObject({ status: 2, stderr: expect.stringMatching(/HTTPS/) });
  expect(fs.readdirSync(folder)).toEqual([]);
});

test.each([
  ["example.com/plan", /HTTPS/],
  ["https://ann:secret@example.com/", /password/],
  ["https://example.com/?v=2", /folder/],
  ["https://example.com/#top", /folder/],
  ["https://example.com/taskpane.html", /folder/],
])("%s is refused", (url, cause) => expect(() => siteAddress(url)).toThrow(cause));

test("an update replaces our files and keeps the rest", async () => {
  fs.writeFileSync(at("index.html"), "theirs");
  await saveSite(folder, files({ "taskpane.html": "one", "old.js": "old" }));
  await saveSite(folder, files({ "taskpane.html": "two", "new.js": "new" }));
  expect(["index.html", "taskpane.html", "old.js", "new.js"].map((name) => read(name))).toEqual([
    "theirs",
    "two",
    "old",
    "new",
  ]);
});

test("files that are not ours, or were edited, are all named, and nothing is written", async () => {
  await saveSite(folder, files({ "manifest.xml": "one" }));
  fs.writeFileSync(at("manifest.xml"), "edited");
  fs.writeFileSync(at("dialog.html"), "theirs");
  const update = saveSite(folder, files({ "new.js": "new", "manifest.xml": "two", "dialog.html": "two" }));
  await expect(update).rejects.toMatchObject({
    faults: ["manifest.xml", "dialog.html"].map((name) => ({ message: expect.stringContaining(at(name)) })),
  });
  expect([read("manifest.xml"), read("dialog.html"), fs.existsSync(at("new.js"))]).toEqual(["edited", "theirs", false]);
});

test("a file in place of the folder is refused", async () => {
  fs.writeFileSync(at("site"), "theirs");
  await expect(saveSite(at("site"), files({ "new.js": "new" }))).rejects.toThrow(/a file is in its place/);
});

test("the package holds the command and the add-in, and nothing of the preview", () => {
  const description = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));
  // Without its scripts, so that packing does not build.
  fs.writeFileSync(at("package.json"), JSON.stringify({ ...description, scripts: {} }));
  fs.copyFileSync(path.join(ROOT, ".gitignore"), at(".gitignore"));
  for (const build of ["addin", "cli", "preview"] as const)
    fs.cpSync(builtFolder(build), at("dist", build), { recursive: true });
  const [packed] = JSON.parse(execSync("npm pack --dry-run --json --offline", { cwd: folder, encoding: "utf8" }));
  const paths = packed.files.map((file) => file.path);
  expect(paths).toEqual(
    expect.arrayContaining([description.bin.wholeplan, "dist/addin/manifest.xml", expect.stringMatching(/\.wasm$/)]),
  );
  expect(paths.filter((file) => !/^dist\/(addin|cli)\//.test(file))).toEqual(["package.json"]);
  expect(Object.keys(description.dependencies)).toEqual([
    "@expo-google-fonts/arimo",
    "@resvg/resvg-wasm",
    "highs",
    "office-addin-manifest",
  ]);
});

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { MANIFEST_ORIGIN } from "../excel-host/preview/manifest";
import { ROOT, builtFolder } from "../support/build-output";

// That each function of the manifest is registered is checked by running the build, in browser/ribbon.test.ts.
const addin = builtFolder("addin");
const built = (file) => readFileSync(path.join(addin, file));
const manifest = built("manifest.xml").toString();
const all = (pattern, text = manifest) => [...text.matchAll(pattern)].map((match) => match[1]);
const fileOf = (url) => url.replace(MANIFEST_ORIGIN, "");
const urls = all(/DefaultValue="(\w+:\/\/[^"]*)"/g);

test("Microsoft's tool reads the manifest as an Excel task pane add-in", () => {
  const folder = path.join(ROOT, "node_modules/office-addin-manifest");
  const { bin } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
  const cli = path.join(folder, bin["office-addin-manifest"]);
  const info = execFileSync(process.execPath, [cli, "info", path.join(addin, "manifest.xml")], { encoding: "utf8" });
  expect(info).toMatch(/Name: Wholeplan/);
  expect(info).toMatch(/TaskPaneApp/);
  expect(info).toMatch(/Workbook/);
});

test("every address is a file of the production build", () => {
  expect(urls.length).toBeGreaterThan(0);
  expect(urls.filter((url) => !existsSync(path.join(addin, fileOf(url))))).toEqual([]);
});

test("every resource is both defined and used, under an id that Office accepts", () => {
  const defined = all(/<bt:\w+ id="([^"]+)"/g);
  expect([...new Set(all(/resid="([^"]+)"/g))].sort()).toEqual(defined.sort());
  expect(defined.filter((id) => id.length > 32)).toEqual([]);
});

test("every icon is a PNG of the size it is used at", () => {
  const urlOf = (id) => all(new RegExp(`id="${id}" DefaultValue="([^"]+)"`, "g"))[0];
  const ribbonIcons = [...manifest.matchAll(/size="(\d+)" resid="([^"]+)"/g)].map(([, size, id]) => [+size, urlOf(id)]);
  expect(new Set(ribbonIcons.map(([size]) => size))).toEqual(new Set([16, 32, 80]));
  const icons = [
    [32, all(/<IconUrl DefaultValue="([^"]+)"/g)[0]],
    [64, all(/<HighResolutionIconUrl DefaultValue="([^"]+)"/g)[0]],
    ...ribbonIcons,
  ];
  for (const [size, url] of icons) {
    const png = built(fileOf(url));
    expect([url, png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([
      url,
      "PNG",
      size,
      size,
    ]);
  }
});

test.each(["taskpane.html", "commands.html", "dialog.html"])("%s loads office.js, then its own scripts", (page) => {
  const [office, ...own] = all(/<script[^>]* src="?([^" >]+)/g, built(page).toString());
  expect(office).toBe("https://officeapis.public.onecdn.static.microsoft/1/office.js");
  expect(own.length).toBeGreaterThan(0);
  expect(readdirSync(addin)).toEqual(expect.arrayContaining(own));
});

test.each(["_overrideSession", "ironcalc", "connectFrame"])("the stand-in's %s does not ship", (mark) => {
  const holding = (folder) =>
    readdirSync(folder).filter(
      (file) => /\.(js|html)$/.test(file) && readFileSync(path.join(folder, file)).includes(mark),
    );
  expect(holding(builtFolder("preview"))).not.toEqual([]);
  expect([...holding(addin), ...holding(builtFolder("cli"))]).toEqual([]);
});

test("the manifest has the package's version, by which Office tells an update", () => {
  const { version } = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8"));
  expect(all(/<Version>(.*?)</g)).toEqual([`${version}.0`]);
});

test("every page states the same policy before its first script, and it allows no other connection", () => {
  const pages = readdirSync(addin).filter((file) => file.endsWith(".html"));
  const heads = pages.map((page) => built(page).toString().split("<script")[0]);
  const policies = heads.map((head) => all(/Content-Security-Policy"? content="([^"]+)"/g, head)[0]);
  expect(new Set(policies).size).toBe(1);
  expect(policies[0].split("; ")).toEqual(expect.arrayContaining(["default-src 'none'", "connect-src 'self'"]));
  for (const host of ["officeapis.public.onecdn.static.microsoft", "appsforoffice.microsoft.com"])
    expect(
      policies[0]
        .split("; ")
        .filter((part) => part.includes(`https://${host}`))
        .map((part) => part.split(" ")[0]),
    ).toEqual(["script-src", "frame-src"]);
});

test.each([
  ["addin", ["react", "highs"]],
  ["cli", ["commander", "fflate", "papaparse"]],
] as const)("the %s build carries the licences of what it bundles", (build, names) => {
  const notices = readFileSync(path.join(builtFolder(build), "THIRD-PARTY-NOTICES.txt"), "utf8").split(/^={80}$/m);
  for (const name of names) expect(notices.find((notice) => notice.trim().startsWith(`${name} `))).toMatch(/Copyright/);
});

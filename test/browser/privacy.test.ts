import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { builtFolder } from "../support/build-output";
import { previewsForTests } from "./preview";
import { LARGE_MODEL, SMALL_ORDER, askForHighs } from "./privacy-tables";

const open = previewsForTests();

// The first two stand in for office.js, and the others are the preview's own.
const OF_THE_HOST = /^\/(office-client\.js|connect-frame\.js|\?closed(&empty)?&gridless|ribbon\.json|favicon\.png)$/;

test.each([
  { run: "an exact solve", button: "Solve", table: undefined, says: "exact arithmetic", loads: /worker\./ },
  {
    run: "a solve by HiGHS",
    button: "Solve",
    table: LARGE_MODEL,
    says: "Proven by HiGHS",
    loads: /addin.*\.wasm$/,
  },
  { run: "a cutting run", button: "Plan cutting", table: SMALL_ORDER, says: "and proven", loads: /cutting\./ },
])("$run only fetches the add-in's own files and office.js", async ({ button, table, says, loads }) => {
  const preview = await open({ table, pane: true });
  if (says.includes("HiGHS")) await askForHighs(preview);
  await preview.ribbonButton(button).click();
  expect((await preview.results()).flat().join(" ")).toContain(says);
  await preview.ribbonCompleted();

  const { origin } = new URL(preview.page.url());
  const filesOf = (build, base) =>
    readdirSync(builtFolder(build), { recursive: true }).map((file) => base + String(file).replaceAll("\\", "/"));
  const files = [...filesOf("addin", "/addin/"), ...filesOf("preview", "/")];
  const sent = preview.requests.filter((request) => !/^(data|blob):/.test(request.url()));
  const paths = sent.map((request) => request.url().replace(origin, ""));
  // Only the worker asks for the last two of these, so its requests are among those seen.
  expect(paths).toContainEqual(expect.stringMatching(loads));
  // Whole addresses are compared, so nothing leaves in a query either.
  expect(paths.filter((path) => !files.includes(path) && !OF_THE_HOST.test(path))).toEqual([]);
  expect(new Set(sent.map((request) => request.method()))).toEqual(new Set(["GET"]));
});

test("the policy stops a page from reaching another server, and the tests hear of it", async () => {
  const reached: string[] = [];
  const other = createServer((request, response) => response.end(String(reached.push(request.url))));
  await new Promise<void>((resolve) => other.listen(0, "127.0.0.1", resolve));
  try {
    const url = `http://127.0.0.1:${(other.address() as AddressInfo).port}/`;
    const { page, problems } = await open();
    const reported = page.waitForEvent("pageerror");
    const send = (url) =>
      fetch(url, { mode: "no-cors" }).then(
        () => "sent",
        () => "blocked",
      );
    expect(await page.frame("commands").evaluate(send, url)).toBe("blocked");
    await reported;
    expect(problems.splice(0)).toEqual([expect.stringContaining(`Blocked by connect-src: ${url}`)]);
    expect(reached).toEqual([]);
  } finally {
    other.close();
  }
});

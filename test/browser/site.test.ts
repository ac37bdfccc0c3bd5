import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { site } from "../built/site";
import { previewsForTests } from "./preview";
import { LARGE_MODEL, askForHighs } from "./privacy-tables";

const base = "/tools/whole%20plan/";
const folder = mkdtempSync(path.join(tmpdir(), "wholeplan-site-"));
beforeAll(() => expect(site("https://example.com/tools/whole plan", folder)).toMatchObject({ status: 0 }));
afterAll(() => rmSync(folder, { recursive: true }));

describe.each([
  ["sends WebAssembly under a wrong type", { ".wasm": { "content-type": "text/plain" } }],
  [
    "gives the worker the policy that the manual suggests",
    { ".js": { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" } },
  ],
])("on a host that %s", (_, headers) => {
  const open = previewsForTests({ folder, base, headers });

  test("the site solves from its sub-path", async () => {
    const preview = await open({ table: LARGE_MODEL, pane: true });
    await askForHighs(preview);
    await preview.ribbonButton("Solve").click();
    expect((await preview.results()).flat().join(" ")).toMatch(/Best plan found, and proven.* 17370 .*Proven by HiGHS/);
    const paths = preview.requests.map((request) => new URL(request.url()).pathname);
    for (const file of ["taskpane\\.html", "worker\\.\\w+\\.js", "\\w+\\.wasm"]) {
      expect(paths).toContainEqual(expect.stringMatching(`^${base}${file}$`));
    }
  });
});

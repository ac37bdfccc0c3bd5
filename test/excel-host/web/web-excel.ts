// The built pages, unchanged, under Microsoft's own loader. The browser has no network here: each request is answered
// from the build or from the npm copy of office.js, or else refused.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Browser, Route } from "playwright-core";
import { ROOT, builtFolder } from "../../support/build-output";
import { eventEntries } from "../connect";
import { startExcel } from "../node";
import { CONTENT_TYPES } from "../preview/server";
import { createExecutor } from "../protocol";

const ADDIN = "https://localhost/addin/";
const CDN =
  /^https:\/\/(officeapis\.public\.onecdn\.static\.microsoft\/1|appsforoffice\.microsoft\.com\/lib\/1\/hosted)\//;
const LIBRARY = path.join(ROOT, "node_modules/@microsoft/office-js/dist");
const HOST_PAGE = `<!doctype html><body><script>${readFileSync(path.join(__dirname, "host-page.js"), "utf8")}</script>`;
/** office.js sends these by itself. */
const NOT_OURS = /TelemetryService|NotifyActionHandlerReady/;

export interface WebSettings {
  /** office.js trusts localhost, and asks its CDN about any other web host. */
  origin?: string;
  blocked?: RegExp;
  /** The ribbon's bundle is held back until office.js has been sent the click. */
  isBundleLate?: boolean;
  syncMilliseconds?: number;
}

export async function openWebExcel(browser: Browser, settings: WebSettings = {}) {
  const { origin = "https://localhost", blocked, isBundleLate, syncMilliseconds = 150 } = settings;
  const excel = await startExcel();
  const context = await browser.newContext({ viewport: { width: 1100, height: 700 }, offline: true });
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  const problems: string[] = [];

  async function serve(route: Route) {
    const url = route
      .request()
      .url()
      .replace(/[?#].*/, "");
    if (url === `${origin}/excel.html`) return route.fulfill({ contentType: "text/html", body: HOST_PAGE });
    const file = url.startsWith(ADDIN)
      ? path.join(builtFolder("addin"), url.slice(ADDIN.length))
      : CDN.test(url) && path.join(LIBRARY, url.replace(CDN, "").toLowerCase());
    if (!file || !existsSync(file) || blocked?.test(url)) return route.abort();
    if (isBundleLate && /\/commands\.\w+\.js$/.test(url))
      await page.waitForFunction("clicks > 0").then(() => page.waitForTimeout(300));
    const headers = { "access-control-allow-origin": "*" };
    return route.fulfill({ path: file, headers, contentType: CONTENT_TYPES[path.extname(file)] });
  }
  await context.route("**", (route) => serve(route).catch(() => "the page has closed"));

  page.on("console", (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.stack ?? error.message));
  const executors = new Map<string, ReturnType<typeof createExecutor>>();
  /** For each page that was started, how many batches it has sent. */
  const syncs = new Map<string, number>();
  await page.exposeFunction("answerBatch", async (client: string, body: string, flags: number) => {
    if (NOT_OURS.test(body)) return '{"Results":[]}';
    if (!executors.has(client)) executors.set(client, createExecutor(excel));
    syncs.set(client, (syncs.get(client) ?? 0) + 1);
    return JSON.stringify((await executors.get(client)(JSON.parse(body), flags)).Body);
  });
  const stopEvents = excel.onEvent((event) => {
    const rows = eventEntries(event).map((entry) => [
      entry.messageCategory,
      entry.messageType,
      entry.targetId,
      entry.message,
      "1",
      false,
    ]);
    page
      .evaluate((data) => window.web.raise("pane", "richApiMessage", { Data: data, ArrayData: data }), rows)
      .catch(() => "the page has closed");
  });
  await page.goto(`${origin}/excel.html`);
  await page.evaluate((sync) => (window.web.delays.sync = sync), syncMilliseconds);

  return {
    excel,
    page,
    problems,
    pane: page.frameLocator("#pane"),
    dialog: page.frameLocator("#dialog"),
    openPane: () => page.evaluate((url) => void window.web.show("pane", url), `${ADDIN}taskpane.html`),
    /** Resolves, once the function has ended, to the number of its syncs. */
    async click(functionName: string): Promise<number> {
      await page.evaluate(([url, name]) => window.web.click(url, name), [`${ADDIN}commands.html`, functionName]);
      return [...syncs].findLast(([client]) => client.includes("commands"))?.[1] ?? 0;
    },
    close: () => (stopEvents(), context.close()),
  };
}

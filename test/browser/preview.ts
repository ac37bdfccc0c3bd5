import type { Page, Request } from "playwright-core";
import { type Hosting, type PreviewServer, servePreview } from "../excel-host/preview/server";
import { launchBrowser } from "../support/browser";

export const PROVEN = "Best plan found, and proven";
export const rowOf = (cells, label) => cells.find(([first]) => first === label);

export type Preview = Awaited<ReturnType<typeof openPreview>>;

export interface PreviewSettings {
  /** Typed into an empty workbook from A1. Without it the workbook holds the equipment sample. */
  table?: (string | number)[][];
  pane?: boolean;
  /** Draws the sheet, for typing into it or looking at it. */
  grid?: boolean;
  /** The ribbon's page loads only if one of its functions is clicked. */
  lazy?: boolean;
}

async function openPreview(
  page: Page,
  server: PreviewServer,
  { table, pane = false, grid = false, lazy = false }: PreviewSettings,
) {
  page.setDefaultTimeout(30_000);
  /** Uncaught errors, what a page's policy blocked, missing files, and requests to anywhere but the preview's server. */
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(error.stack ?? error.message));
  page.on("response", (response) => response.status() >= 400 && problems.push(`Missing: ${response.url()}`));
  /** Everything that the pages and their workers asked for. */
  const requests: Request[] = [];
  page.context().on("request", (request) => {
    requests.push(request);
    if (/^http/.test(request.url()) && !request.url().startsWith(server.url))
      problems.push(`Outside: ${request.url()}`);
  });
  await page.goto(`${server.url}?closed${table ? "&empty" : ""}${grid ? "" : "&gridless"}${lazy ? "&lazy" : ""}`);

  const ribbonButton = (name: string) => page.locator("#ribbon").getByRole("button", { name, exact: true });
  await ribbonButton("Solve")
    .waitFor()
    .catch((error) => Promise.reject(new Error([error.message, ...problems].join("\n"))));
  if (table) await page.evaluate((rows) => window.standIn.setCells("Sheet1", "A1", rows), table);
  if (pane) await ribbonButton("Open planner").click();

  const activeSheet = (): Promise<string> => page.evaluate(() => window.standIn.activeSheet);
  const modelSheet = await activeSheet();
  return {
    page,
    problems,
    requests,
    modelSheet,
    activeSheet,
    ribbonButton,
    pane: page.frameLocator("iframe[name=pane]"),
    dialog: page.frameLocator("iframe[name=dialog]"),
    /** Waits until every ribbon function has called `event.completed()`. */
    ribbonCompleted: () => page.evaluate(() => window.preview.ribbon.idle()),
    /** The active sheet's values, from A1. */
    cells: () => page.evaluate(() => window.standIn.values(window.standIn.activeSheet)),

    /** Waits until a sheet other than the model's is active, and returns its values. */
    async results() {
      await page.waitForFunction((model) => window.standIn.activeSheet !== model, modelSheet);
      return this.cells();
    },

    /** With the keyboard, as a user would. Rows and columns count from 0. */
    async type({ row, column }, text: string) {
      await page
        .locator("#sheet canvas")
        .first()
        .click({ position: { x: 40, y: 36 }, force: true });
      for (let step = 0; step < row; step++) await page.keyboard.press("ArrowDown");
      for (let step = 0; step < column; step++) await page.keyboard.press("ArrowRight");
      await page.keyboard.type(text, { delay: 30 });
      await page.keyboard.press("Enter");
    },
  };
}

export async function startPreviews(hosting?: Hosting) {
  const server = await servePreview(0, hosting);
  const browser = await launchBrowser().catch((error) => server.close().then(() => Promise.reject(error)));
  const newPage = () => browser.newPage({ viewport: { width: 1280, height: 800 } });
  return {
    newPage,
    /** In a page of its own, unless one is given. */
    open: async (settings: PreviewSettings = {}, page?: Page) =>
      openPreview(page ?? (await newPage()), server, settings),
    close: () => Promise.all([browser.close(), server.close()]),
  };
}

/** For a test file. A test fails if its page had a problem. The tests load one page afresh, which keeps its compiled code. */
export function previewsForTests(hosting?: Hosting) {
  let previews: Awaited<ReturnType<typeof startPreviews>>;
  let page: Page;
  let opened: Preview | undefined;
  beforeAll(async () => {
    previews = await startPreviews({ ...hosting, isCached: true });
    page = await previews.newPage();
  });
  afterAll(() => previews?.close());
  afterEach(async () => {
    const problems = [...(opened?.problems ?? [])];
    opened = undefined;
    await Promise.all([page.removeAllListeners(), page.context().removeAllListeners("request")]);
    await page.emulateMedia({ colorScheme: "light", forcedColors: "none" });
    expect(problems).toEqual([]);
  });
  return async (settings?: PreviewSettings) => (opened = await previews.open(settings, page));
}

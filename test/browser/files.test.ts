// The preview does the real job on a file of the user's own.
import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { readXlsx } from "../../src/hosts/file/xlsx";
import { openXlsx } from "../excel-host/open-xlsx";
import { richWorkbook } from "../hosts/file/rich-workbook";
import { overview } from "../sharing/kinds";
import { caseText } from "../support/excel";
import { PROVEN, previewsForTests } from "./preview";

const openPreview = previewsForTests();

async function open(name, bytes, settings = {}) {
  const preview = await openPreview({ lazy: true, ...settings });
  const { page } = preview;
  await page
    .locator("#open-file")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });
  await page.getByText(/^Opening/).waitFor({ state: "hidden" });
  async function press(button) {
    await preview.ribbonButton(button).click();
    await preview.ribbonCompleted();
  }
  async function download() {
    const [file] = await Promise.all([page.waitForEvent("download"), page.locator("#download").click()]);
    const chunks = await (await file.createReadStream()).toArray();
    return { name: file.suggestedFilename(), bytes: Uint8Array.from(Buffer.concat(chunks)) };
  }
  return { ...preview, press, download, news: () => page.locator("#file-news").innerText() };
}

test("a CSV file is planned, and comes back as a workbook with its cut list and pictures", async () => {
  const { pane, press, download } = await open("logs.csv", caseText("orders/logs.csv"), { pane: true });
  await pane.getByText(/131 pieces/).waitFor();
  await press("Plan cutting");
  const { name, bytes } = await download();
  expect([name, Object.keys(unzipSync(bytes)).filter((part) => part.endsWith(".png")).length]).toEqual([
    "logs with results.xlsx",
    1,
  ]);
  const excel = await openXlsx(bytes);
  expect([excel.sheetNames, excel.value("logs cut list", "A2")]).toEqual([
    ["logs", "logs cut list", "logs piece list"],
    PROVEN,
  ]);
  expect((await overview()).result.state).toBe("current");
});

test("a workbook keeps all its other parts, and takes the edits and the plan", async () => {
  const original = richWorkbook();
  const { page, press, download } = await open("site.xlsx", original);
  await page.evaluate(() => window.standIn.setCells("Model", "E3", [[15]]));
  await press("Solve");
  const { bytes } = await download();
  expect(Object.keys(unzipSync(bytes))).toEqual(
    expect.arrayContaining(Object.keys(unzipSync(original)).filter((part) => !/calcChain/.test(part))),
  );
  const copy = await readXlsx("copy.xlsx", bytes);
  expect([copy.values("Model")[2][4], copy.values("Model")[4].slice(0, 3)]).toEqual([15, ["Plan", 1, 5]]);
});

test("a workbook that was solved before has its result replaced, even after a row is inserted", async () => {
  const { page, press, download, news } = await open("old.xlsx", readFileSync("test/fixtures/format-1.xlsx"));
  const sheets = await page.evaluate(() => (window.standIn.activate("Table"), window.standIn.sheetNames));
  for (const isMoved of [false, true]) {
    if (isMoved) await page.evaluate(() => window.standIn.insertRows("Table", 1));
    await press("Solve");
    const excel = await openXlsx((await download()).bytes);
    expect([excel.sheetNames, (await overview()).result.state, /built anew/.test(await news())]).toEqual([
      sheets,
      "current",
      isMoved,
    ]);
    expect(excel.values("Table results").flat()).toContain("Left on each limit");
  }
});

test("a file that cannot be read is refused with advice, and the workbook stays", async () => {
  const { news, activeSheet, problems } = await open("notes.xlsx", "no workbook");
  expect([await news(), await activeSheet()]).toEqual([
    expect.stringMatching(/^notes.xlsx is damaged/),
    "Two machines",
  ]);
  expect(problems.splice(0)).toEqual([expect.stringMatching(/\/open$/)]);
});

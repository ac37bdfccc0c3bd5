import { reportChanges, writeReport } from "../../src/planning/report-sheet";
import { type Block, paragraph } from "../../src/report/blocks";
import { rowOffset } from "../excel-host/geometry";
import { excelWith, textOf } from "../support/excel";

const CONTEXT = { solvedAt: new Date(), inputs: "" };
const SHEET = "Sheet1 working";
const PNG = "iVBORw0KGgoAAAA=";
const picture = (svg = "<svg/>"): Block => ({ kind: "picture", svg, width: 400, height: 200, description: "A chart" });

// Node has no canvas. This one draws anything but "broken"; test/browser/working-sheet.test.ts uses a real one.
beforeAll(() => {
  class Image {
    onload;
    onerror;
    set src(url) {
      queueMicrotask(url.endsWith("broken") ? this.onerror : this.onload);
    }
  }
  const canvas = {
    getContext: () => ({ fillRect() {}, drawImage() {} }),
    toDataURL: () => `data:image/png;base64,${PNG}`,
  };
  Object.assign(globalThis, { Image, document: { createElement: () => canvas } });
});

async function open(apiSet = undefined) {
  const { excel, workbook } = await excelWith("Model", { apiSet });
  /** Resolves to the number of batches it took to write. */
  async function write(blocks) {
    const outline = await workbook.outline();
    const all = [{ kind: "title", text: "Title" }, ...blocks, paragraph("End")];
    const { changes } = await reportChanges(workbook, outline, {
      kind: "working",
      source: "Sheet1",
      blocks: all,
      context: CONTEXT,
    });
    const before = excel.syncCount;
    await workbook.apply(changes);
    return excel.syncCount - before;
  }
  return { excel, write };
}

test("a picture is placed on its rows, with its description, and the sheet is ready to print", async () => {
  const { excel, write } = await open();
  await write([picture()]);
  const top = excel.model.getRowHeight(1, 1) * 0.75;
  expect(excel.shapes(SHEET)).toMatchObject([{ image: PNG, description: "A chart", top, width: 300, height: 150 }]);
  expect(excel.printing(SHEET)).toEqual({
    area: "A1:A13",
    titleRows: "1:1",
    orientation: "Portrait",
    zoom: { horizontalFitToPages: 1, verticalFitToPages: 13 },
  });
});

test("rows that were made low are set again, so a picture covers no cells", async () => {
  const { excel, write } = await open();
  await write([picture()]);
  excel.model.setRowsHeight(1, 1, 20, 10);
  await write([picture()]);
  const [{ top, width, height }] = excel.shapes(SHEET);
  expect([top + height, width / height]).toEqual([rowOffset(excel.model, 1, 11) * 0.75, 2]);
});

test("writing again replaces our pictures and the print area, and keeps the user's picture", async () => {
  const { excel, write } = await open();
  const names = () => excel.shapes(SHEET).map(({ name }) => name);
  await write([picture(), picture()]);
  excel.shapes(SHEET)[1].name = "Mine";
  await write([picture()]);
  expect(names()).toEqual(["Mine", "Wholeplan picture 1"]);
  await write([]);
  expect([names(), excel.printing(SHEET).area]).toEqual([["Mine"], "A1:A2"]);
});

test.each([
  ["1.7", undefined],
  ["1.9", "A1:A2"],
])("ExcelApi %s gets no picture and no gap", async (apiSet, printArea) => {
  const { excel, write } = await open(apiSet);
  await write([picture()]);
  expect([excel.values(SHEET), excel.shapes(SHEET)]).toEqual([[["Title"], ["End"]], []]);
  expect(excel.printing(SHEET).area).toBe(printArea);
});

test("a picture that cannot be drawn leaves its description, and the others are placed", async () => {
  const { excel, write } = await open();
  await write([picture("broken"), picture()]);
  expect(excel.shapes(SHEET).map(({ name }) => name)).toEqual(["Wholeplan picture 2"]);
  expect(excel.value(SHEET, "A2")).toBe("Picture: A chart");
});

test("the report says which picture is missing and why, and keeps the others", async () => {
  const { excel, workbook } = await excelWith("Model");
  const blocks = [{ kind: "title", text: "Title" }, picture("broken"), picture(), paragraph("End")];
  await writeReport(workbook, await workbook.outline(), {
    kind: "working",
    source: "Sheet1",
    blocks,
    context: CONTEXT,
  });
  expect(textOf(excel, SHEET)).toContain(
    "End The picture at row 2 is missing, so only its description shows. The browser could not draw it.",
  );
  expect(excel.shapes(SHEET).map(({ name }) => name)).toEqual(["Wholeplan picture 2"]);
});

test.each([
  ["SetPrintArea", "This sheet could not be set up for printing", 1, undefined],
  ["AddImage", "The pictures could not be drawn", 0, "A1:A14"],
])("the report stands, and says so, when Excel refuses %s", async (member, note, pictures, printed) => {
  const { excel, workbook } = await excelWith("Model");
  const blocks = [{ kind: "title", text: "Title" }, picture(), paragraph("End")];
  excel.refused.add(member);
  await writeReport(workbook, await workbook.outline(), {
    kind: "working",
    source: "Sheet1",
    blocks,
    context: CONTEXT,
  });
  expect(textOf(excel, SHEET)).toMatch(new RegExp(`^Title Picture: A chart End ${note}.*internal error`));
  expect([excel.shapes(SHEET).length, excel.printing(SHEET).area]).toEqual([pictures, printed]);
});

test("printing and any number of pictures cost no batch of their own", async () => {
  const batches = [];
  for (const count of [0, 1, 5]) batches.push(await (await open()).write(Array(count).fill(picture())));
  expect(batches).toEqual([1, 1, 1]);
});

test("page breaks are set, and replaced with the report", async () => {
  const { excel, write } = await open();
  await write(Array(8).fill(picture()));
  expect(excel.book.sheet(SHEET).pageBreaks).toHaveLength(2);
  await write([]);
  expect(excel.book.sheet(SHEET).pageBreaks).toEqual([]);
});

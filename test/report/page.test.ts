import { type Block, left, paragraph, prose, right } from "../../src/report/blocks";
import { layOut } from "../../src/report/layout/page";

const TITLE: Block = { kind: "title", text: "Title" };
const PICTURE: Block = { kind: "picture", svg: "<svg/>", width: 700, height: 90, description: "A chart" };
const table = (rows, columns = 2): Block => ({
  kind: "table",
  columns: Array(columns).fill(right("n")),
  rows: Array(rows).fill(Array(columns).fill(1)),
});

test("a picture leaves no trace where the host cannot place it", () => {
  expect(layOut([TITLE, table(1), PICTURE, paragraph("End")])).toEqual(layOut([TITLE, table(1), paragraph("End")]));
});

test("a picture gets rows of its own, and a page as wide as itself", () => {
  const page = layOut([TITLE, PICTURE, paragraph("End")], { pictures: true });
  expect(page.pictures).toMatchObject([{ row: 1, top: 24 }]);
  expect(page.rows.map((row) => row[0]?.value ?? "")).toEqual(["Title", "Picture: A chart", "", "", "", "", "", "End"]);
  expect(page.columnWidths).toEqual([100]);
});

test("text that runs on widens no column, and loses no word", () => {
  const text = Array.from({ length: 60 }, (_, index) => `word${index}`).join(" ");
  const page = layOut([{ kind: "table", columns: [left("a"), prose("b")], rows: [["x", text]] }]);
  expect(page.columnWidths).toEqual([9, 9, 98]);
  expect(page.rows.slice(1).map((row) => row[1])).toMatchObject([{ value: text, span: 2 }]);
  expect(page.rowHeights).toEqual([15, 60]);
});

test("a sentence stays in one cell, whose row is high enough for it", () => {
  const long = "No plan that keeps to every limit does better. ".repeat(5).trim();
  const { rows, rowHeights } = layOut([
    TITLE,
    paragraph("Short."),
    paragraph(long),
    paragraph(long, "warning"),
    table(1, 4),
  ]);
  expect(rows.slice(1, 4).map(([{ value, span }]) => [value, span])).toEqual([
    ["Short.", undefined],
    [long, 5],
    [long, 5],
  ]);
  expect(rowHeights.slice(0, 4)).toEqual([24, 15, 45, 45]);
});

test.each([
  ["a long name", "Five-axis machining center with pallet changer and chip conveyor", 30],
  ["one long word", "x".repeat(100), 45],
  ["line breaks", "a\nb\nc", 45],
  ["wide letters", "機".repeat(30), 30],
  ["more than a row can show", "word ".repeat(2000), 405],
])("a row with %s is as high as its lines", (_, name, height) => {
  expect(layOut([{ kind: "table", columns: [left("a"), right("b")], rows: [[name, 1]] }]).rowHeights[1]).toBe(height);
});

test("a heading is never printed apart from its table, whatever stands before it", () => {
  for (let before = 25; before < 50; before++) {
    for (const length of [5, 30, 200]) {
      const section = [{ kind: "heading", text: "Limits" }, paragraph("A note. ".repeat(30), "note"), table(length)];
      const { rows, pageBreaks } = layOut([TITLE, table(before), ...section]);
      const heading = rows.findIndex(([first]) => first?.value === "Limits");
      expect([before, pageBreaks.filter((row) => row > heading && row <= heading + 5)]).toEqual([before, []]);
    }
  }
});

test.each([
  ["the title of a short report", [table(10)], 0],
  ["the header of one long table", [table(2), table(200), paragraph("End")], 5],
  ["the title when pages of another table follow", [table(200), table(100)], 0],
])("paper repeats %s", (_, blocks, row) => {
  expect(layOut([TITLE, ...blocks]).repeatedRow).toBe(row);
});

test("only a wide page is printed in landscape", () => {
  expect([3, 20].map((columns) => layOut([TITLE, table(1, columns)]).landscape)).toEqual([false, true]);
});

test("no page break falls inside a picture, and none parts it from its heading", () => {
  const picture = { kind: "picture", svg: "<svg/>", width: 500, height: 340, description: "Bars" };
  const sections = Array.from({ length: 7 }, () => [{ kind: "heading", text: "How to cut" }, picture]);
  const { pictures, pageBreaks } = layOut([TITLE, ...sections.flat()], { pictures: true });
  expect(pageBreaks).toHaveLength(3);
  expect(pictures.filter(({ row: top }) => pageBreaks.some((row) => row >= top && row < top + 340 / 20))).toEqual([]);
});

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
  expect(page.pictures).toMatchObject([{ area: { top: 1, bottom: 5 } }]);
  expect(page.rows.map((row) => row[0]?.value ?? "")).toEqual(["Title", "Picture: A chart", "", "", "", "", "", "End"]);
  expect(page.columnWidths).toEqual([100]);
});

test("text that runs on widens no column, and loses no word", () => {
  const text = Array.from({ length: 60 }, (_, index) => `word${index}`).join(" ");
  const page = layOut([{ kind: "table", columns: [left("a"), prose("b")], rows: [["x", text]] }]);
  expect(page.columnWidths).toEqual([9, 9, 66]);
  const lines = page.rows.slice(1).map((row) => `${row[1].value}`);
  expect(lines.map((line) => line.trim()).join(" ")).toBe(text);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(75);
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
  expect(pictures.filter(({ area }) => pageBreaks.some((row) => row >= area.top && row <= area.bottom))).toEqual([]);
});

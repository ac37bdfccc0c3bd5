import { workbookOf } from "../../support/cells";

test("writes, empties and clears only the cells that a change names", async () => {
  const workbook = workbookOf({ S: [[1, 2, 3, 4]] });
  await workbook.apply([
    { kind: "write", sheet: "s", top: 0, left: 0, rows: [[undefined, { value: null }, { value: "=A1" }]] },
    { kind: "clear", area: { sheet: "S", top: 0, left: 3, bottom: 9, right: 9 } },
  ]);
  expect(workbook.values("S")).toEqual([[1, null, "=A1", null]]);
  expect((await workbook.outline()).sheets[0].used).toEqual({ top: 0, left: 0, bottom: 0, right: 2 });
});

test("keeps the changes made before one that fails", async () => {
  const workbook = workbookOf({ S: [] });
  const add = (sheet) => ({ kind: "addSheet", sheet, gridlines: true });
  await expect(workbook.apply([add("New"), add("NEW")])).rejects.toThrow("already a sheet");
  expect(workbook.changes).toEqual([add("New")]);
});

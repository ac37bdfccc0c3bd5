import { createOverviewReader } from "../../src/taskpane/state/overview-reader";
import { workbookOf } from "../support/cells";

async function alreadyRead(rows) {
  const workbook = workbookOf({ Plan: Array.from({ length: rows }, () => [1, 2]) });
  const reader = createOverviewReader(workbook);
  await reader.overview();
  return { workbook, reader };
}

test("a small sheet is always worth another look", async () => {
  expect(await (await alreadyRead(5)).reader.mayHaveChanged()).toBe(true);
});

test("a large sheet is read again only if its outline has changed", async () => {
  const { workbook, reader } = await alreadyRead(6000);
  expect(await reader.mayHaveChanged()).toBe(false);
  await workbook.apply([{ kind: "name", sheet: "Plan", name: "solver_typ", formula: "1" }]);
  expect(await reader.mayHaveChanged()).toBe(true);
});

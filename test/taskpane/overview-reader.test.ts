import { MemoryWorkbook } from "../../src/hosts/file/memory-workbook";
import { createLookout } from "../../src/taskpane/state/overview-reader";

async function surveyed(rows) {
  const workbook = MemoryWorkbook.fromRows({ Plan: Array.from({ length: rows }, () => [1, 2]) });
  const lookout = createLookout(workbook);
  await lookout.survey();
  return { workbook, lookout };
}

test("a small sheet is always worth another look", async () => {
  expect(await (await surveyed(5)).lookout.mayHaveChanged()).toBe(true);
});

test("a large sheet is read again only if its outline has changed", async () => {
  const { workbook, lookout } = await surveyed(6000);
  expect(await lookout.mayHaveChanged()).toBe(false);
  await workbook.apply([{ kind: "name", sheet: "Plan", name: "solver_typ", formula: "1" }]);
  expect(await lookout.mayHaveChanged()).toBe(true);
});

import fc from "fast-check";
import { readModelFile } from "../../src/input/files/model-file";
import { importModel } from "../../src/planning/import-model";
import { inputSheet } from "../../src/workbook/stored/sheet-links";
import { excelWith } from "../support/excel";
import { q, solveWith } from "../support/problems";
import { readModelOn } from "../support/plan";
import { workbookOf } from "../support/cells";

async function expectRoundTrip(workbook, fileName, text) {
  const bytes = Buffer.from(text);
  const sheet = await importModel(workbook, fileName, bytes);
  const outline = await workbook.outline();
  const model = await readModelOn(workbook, outline, inputSheet(outline, sheet));
  // The table groups its thousands, which the file says nothing of.
  expect(model.problem).toMatchObject(readModelFile(fileName, bytes).problem);
}

const AWKWARD =
  "0 1 -7 1/3 -2/3 0.1 1.125 1e-30 1e25 1/1000003 9007199254740993 -1234567890123456 0.123456789012345 123456789012345/1000000000000000 0.12345678901234567890123".split(
    " ",
  );

test("any text model reads back from its sheet as the same problem", async () => {
  const numbers = (length) => fc.array(fc.constantFrom(...AWKWARD), { minLength: length, maxLength: length });
  const lines = fc
    .integer({ min: 1, max: 4 })
    .chain((n) => fc.tuple(numbers(n), fc.array(numbers(n + 1), { maxLength: 3 })));
  const names = fc.constantFrom("Maximize", "Limit", "Type", "<=", "=1+1", "'[a]'", "");
  await fc.assert(
    fc.asyncProperty(lines, names, ([objective, rows], name) => {
      const text = [[objective.length, rows.length], objective, ...rows].map((line) => line.join(" ")).join("\n");
      // The one text that is refused as ambiguous.
      fc.pre(objective.length !== 3 || rows.length > 0);
      return expectRoundTrip(workbookOf({ S: [] }), `${name}.txt`, text);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("fractions and long numbers survive Excel", async () => {
  const { workbook } = await excelWith("");
  await expectRoundTrip(workbook, "long.txt", `${AWKWARD.join(" ")}\n${AWKWARD.join(" ")} 1/3`);
});

test("a bad file names its line and adds no sheet", async () => {
  const workbook = workbookOf({ S: [] });
  await expect(importModel(workbook, "bad.txt", Buffer.from("1 2 3\n1 2"))).rejects.toThrow("Line 2");
  expect((await workbook.outline()).sheets).toHaveLength(1);
});

async function imported(fileName, text) {
  const workbook = workbookOf({ S: [] });
  const sheet = await importModel(workbook, fileName, Buffer.from(text));
  const outline = await workbook.outline();
  return (await readModelOn(workbook, outline, inputSheet(outline, sheet))).problem;
}

test("an objective's constant stays in the optimum", async () => {
  const problem = await imported("fee.lp", "max\n 2 x - 7.5\nst\n x <= 4\nend");
  expect((await solveWith(problem)).objective).toEqual(q("0.5"));
});

test("names that look like the table's own words do not change the model", async () => {
  const words =
    "Limit rhs Used total Slack notes Max min_1 Maximize Type Upper lower Plan <= = equals 1 2.5 =A1 integer x";
  const names = fc.shuffledSubarray(words.split(" "), { minLength: 3, maxLength: 3 });
  const unnamed = (problem) =>
    JSON.stringify(problem, (key, value) =>
      key === "name" ? undefined : typeof value === "bigint" ? `${value}` : value,
    );
  await fc.assert(
    fc.asyncProperty(
      names,
      names,
      fc.integer({ min: 0, max: 2 }),
      fc.constantFrom(0, 3),
      async (columns, [goal, ...limits], count, cost) => {
        const rows = limits.slice(0, count);
        const entries = columns.flatMap((column) => [
          ` ${column} ${goal} ${cost}`,
          ...rows.map((row) => ` ${column} ${row} 2`),
        ]);
        const text = ["ROWS", ` N ${goal}`, ...rows.map((row) => ` L ${row}`), "COLUMNS", ...entries, "ENDATA"].join(
          "\n",
        );
        const { variables, constraints, objective } = await imported("names.mps", text);
        const { problem } = readModelFile("names.mps", Buffer.from(text));
        expect(JSON.parse(unnamed({ variables, constraints, objective }))).toEqual(JSON.parse(unnamed(problem)));
      },
    ),
    { seed: 2, numRuns: 500 },
  );
});

test.each([
  [17_000, 0],
  [1000, 600],
])("%d variables and %d limits are too many for a table", async (variables, limits) => {
  const names = Array.from({ length: variables }, (_, index) => `x${index}`);
  const rows = names.slice(0, limits).map((name) => ` ${name} <= 1\n`);
  await expect(imported("large.lp", `max\n ${names.join(" + ")}\nst\n${rows.join("")}end`)).rejects.toThrow(
    "command line",
  );
});

import { linkSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { rowsOf, scratchFiles, xlsxOf } from "../hosts/file/fixtures";
import { wholeplan } from "./wholeplan";

const save = scratchFiles();
const casePath = (file) => join(__dirname, "../cases/models", file);
const caseRows = (file) => rowsOf(readFileSync(casePath(file), "utf8"));
const NEW_SITE = casePath("new-site.csv");
const CANONICAL = casePath("../canonical.txt");
const [, ...expectedLines] = readFileSync(casePath("expected.tsv"), "utf8").trim().split(/\r?\n/);

const solved = async (...argv) => JSON.parse((await wholeplan(["solve", ...argv, "--json"])).out);

describe.each(expectedLines.map((line) => line.split("\t").slice(0, 3)))("%s", (file, status, objective) => {
  test.each([
    ["CSV", () => casePath(file)],
    ["xlsx", () => save("case.xlsx", xlsxOf({ Model: caseRows(file) }))],
  ])(`is ${status} as %s`, async (_, pathOf) => {
    const { code, out, error } = await wholeplan(["solve", pathOf(), "--json"]);
    expect({ code, error }).toEqual({ code: status === "optimal" ? 0 : 1, error: "" });
    const result = JSON.parse(out);
    expect([result.status, result.objective ?? null]).toEqual([status, objective === "" ? null : Number(objective)]);
  });
});

test("gives the plan and the slack, as JSON and as a report", async () => {
  expect(await solved(NEW_SITE)).toMatchObject({
    proof: "exact",
    bound: 29,
    relaxation: 29.5,
    variables: [
      { name: "Machine A", value: 2 },
      { name: "Machine B", value: 5 },
    ],
    constraints: [
      { name: "Budget", used: 20, limit: 20, slack: 0 },
      { name: "Floor area", used: 36, limit: 38, slack: 2 },
    ],
  });
  expect((await wholeplan(["solve", NEW_SITE])).out).toMatch(/Machine B +5/);
});

test("the method decides whether cuts are made", async () => {
  expect((await solved(NEW_SITE, "--method", "branch-and-bound")).cuts).toEqual([]);
  expect((await solved(NEW_SITE, "--method", "gomory", "--row-rule", "first")).cuts).not.toEqual([]);
});

test("the time limit ends a search that would not end", async () => {
  const path = save(
    "long.csv",
    `${",x".repeat(61)},,Limit\nMaximize${",1".repeat(61)}\nOdd${",2".repeat(60)},0.001,<=,61\nType${",bin".repeat(60)},no\nUpper${",1".repeat(61)}`,
  );
  const { status } = await solved(path, "--method", "branch-and-bound", "--time-limit", "0.05");
  expect(["feasible", "stopped"]).toContain(status);
});

test("takes the named sheet, else the active one, else the first with a model", async () => {
  const sheets = { Notes: [["Maximize profit"]], Site: caseRows("new-site.csv"), Grain: caseRows("grain-sorters.csv") };
  const book = (active) => save("book.xlsx", xlsxOf(sheets, { active }));
  expect((await solved(book(0))).objective).toBe(29);
  expect((await solved(book(2))).objective).toBe(25);
  expect((await solved(book(2), "--sheet", "site")).objective).toBe(29);
});

test("solves the ranges that were picked in the workbook", async () => {
  const picked = { objective: "A1:B1", coefficients: "A2:B3", relations: "D1", limits: "C2:C3" };
  const names = Object.entries(picked).map(([role, area]) => ({
    name: `wholeplan_${role}`,
    formula: `S!${area}`,
    sheet: "S",
  }));
  const result = await solved(save("picked.xlsx", xlsxOf({ S: rowsOf("7,3,,<=\n5,2,20\n8,4,38") }, { names })));
  expect(result).toMatchObject({ objective: 29, notes: [expect.stringContaining("whole units")] });
});

test("shows progress on a terminal, and erases it", async () => {
  const { error } = await wholeplan(["solve", NEW_SITE], true);
  expect(error.startsWith("\r\u001b[KSolving") && error.endsWith("\r\u001b[K")).toBe(true);
});

test.each([
  ['bad!C2: "x" is not a number', () => ["solve", save("bad.csv", ",A,B,,Limit\nMax,1,x\nR,1,1,<=,2")]],
  ["There is no model in this file", () => ["solve", save("list.csv", "a,b\n1,2")]],
  ['Choose one of "new-site"', () => ["solve", NEW_SITE, "--sheet", "Other"]],
  ["does not exist", () => ["solve", "missing.csv"]],
  ["Allowed choices are auto", () => ["solve", NEW_SITE, "--method", "guess"]],
  ["seconds above 0", () => ["solve", NEW_SITE, "--time-limit", "soon"]],
  ["whole number above 0", () => ["solve", NEW_SITE, "--cut-limit", "1.5"]],
  ["Line 2: This line has 4 numbers", () => ["solve", casePath("../canonical-short-line.txt")]],
  ["has no sheets", () => ["solve", CANONICAL, "--sheet", "A"]],
  ["ends in .xlsx", () => ["solve", NEW_SITE, "--out", save("out.xlsm", "")]],
  ["ends in .xlsx", () => ["solve", CANONICAL, "--out", save("out.ods", "")]],
  ["folder that does not exist", () => ["solve", CANONICAL, "--out", `${save("a", "")}-missing/out.txt`]],
  ["missing required argument", () => ["solve"]],
  ["Usage: wholeplan", () => []],
])("bad input exits with 2 and says %s", async (words, argvOf) => {
  const { code, out, error } = await wholeplan(argvOf());
  expect({ code, out }).toEqual({ code: 2, out: "" });
  expect(error).toContain(words);
  expect(error).not.toMatch(/^\s+at /m);
});

test.each([
  ["new-site.csv", "largest-fraction", 59 / 2, [2, 1], "<=", 9, 29],
  ["grain-sorters.csv", "largest-fraction", 76 / 3, [1, 2], "<=", 16, 25],
  ["log-patterns.csv", "largest-integer", 181 / 4, [0, 1, 2], ">=", 41, 46],
])(
  "%s has its known relaxation, first cut and optimum",
  async (file, rule, relaxation, coefficients, relation, limit, objective) => {
    const result = await solved(casePath(file), "--method", "gomory", "--row-rule", rule);
    expect(result).toMatchObject({ status: "optimal", relaxation, objective });
    expect(result.cuts[0]).toMatchObject({ coefficients, relation, limit });
  },
);

test("lists all optima on request", async () => {
  const { optima } = await solved(casePath("log-patterns.csv"), "--all-optima");
  expect(optima.join(" ")).toBe("4,42,0 5,40,1 5,41,0 6,38,2 6,39,1 7,36,3");
});

test("stops at the cut limit, with a bound", async () => {
  const result = await solved(casePath("log-patterns.csv"), "--method", "dantzig", "--cut-limit", "1");
  expect(result).toMatchObject({ stopReason: "cut-limit", effort: { cuts: 1 }, bound: expect.any(Number) });
});

test("shows the tableaux only on request", async () => {
  const report = async (...flags) => (await wholeplan(["solve", NEW_SITE, "--method", "gomory", ...flags])).out;
  expect(await report("--explain")).toContain("15/2");
  expect(await report()).not.toContain("15/2");
});

test("solves a text file, and replaces an earlier report without leaving anything else", async () => {
  const out = save("report.txt", "earlier");
  const files = readdirSync(dirname(out));
  expect((await solved(CANONICAL, "--out", out)).objective).toBe(29);
  expect(readFileSync(out, "utf8")).toMatch(/^Plan for canonical[^]*x2 +5/);
  expect(readdirSync(dirname(out))).toEqual(files);
});

test("never writes onto the input, by any name", async () => {
  const text = "7 3\n5 2 20";
  const input = save("input.txt", text);
  linkSync(input, `${input}.hard.txt`);
  symlinkSync(input, `${input}.soft.txt`);
  for (const out of [input, `${dirname(input)}/./input.txt`, `${input}.hard.txt`, `${input}.soft.txt`]) {
    expect(await wholeplan(["solve", input, "--out", out])).toMatchObject({
      code: 2,
      error: expect.stringContaining("is the input"),
    });
    expect(readFileSync(out, "utf8")).toBe(text);
  }
});

test("help is no error", async () => {
  expect(await wholeplan(["solve", "--help"])).toMatchObject({ code: 0, out: expect.stringContaining("--time-limit") });
});

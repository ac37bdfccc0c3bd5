// DIR/workbooks (or DIR) holds workbooks saved by Solver, and expected.tsv with file, sheet, expect and objective.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { toNumber } from "../../src/numbers/rational";
import { localRunner } from "../../src/runner/runner";
import { type Benchmark, expectedIn } from "./benchmark";
import { solveSheet } from "../support/plan";
import { loadXlsxReader } from "../support/xlsx-reader";

type Case = Record<"file" | "sheet" | "expect" | "objective", string>;
type Outcome = { refusal: string } | { status: string; objective: number | null };

const load = createRequire(__filename);

const ROUTES: Record<string, (file: string, sheet: string) => Promise<Outcome>> = {
  "Command line": async (file, sheet) => {
    const { out, error } = await load("../cli/wholeplan").wholeplan(["solve", file, "--sheet", sheet, "--json"]);
    const answer = out ? JSON.parse(out) : {};
    return "objective" in answer ? answer : { refusal: error || out };
  },
  "Office.js": async (file, sheet) => {
    await load("../excel-host/open-xlsx").openXlsx(readFileSync(file));
    const { solution, confirmation } = await solveSheet(excelWorkbook(), localRunner, { sheet });
    const doubt = confirmation?.kind === "agrees" ? "" : `, ${JSON.stringify(confirmation)}`;
    return { status: solution.status + doubt, objective: solution.objective && toNumber(solution.objective) };
  },
};

export const run: Benchmark = async ({ folder }) => {
  const home =
    folder && [path.join(folder, "workbooks"), folder].find((place) => existsSync(path.join(place, "expected.tsv")));
  if (!home) return [];
  await loadXlsxReader();
  const cases: Case[] = expectedIn(home);
  const totals = [];
  const misses = [];
  const rewritten = [];
  for (const [route, solve] of Object.entries(ROUTES)) {
    const started = performance.now();
    const met = new Set<Case>();
    for (const each of cases) {
      const outcome = await solve(path.join(home, each.file), each.sheet).catch((error) => ({
        refusal: `${error.message}`,
      }));
      if (each.expect === "nonlinear" && "status" in outcome && outcome.status === "optimal")
        rewritten.push([route, each.file, each.sheet, describe(outcome)]);
      else if (isAsExpected(each, outcome)) met.add(each);
      else misses.push([route, each.file, each.sheet, each.objective || each.expect, describe(outcome)]);
    }
    const score = (kind: string) => {
      const own = cases.filter(({ expect }) => expect === kind);
      return `${own.filter((each) => met.has(each)).length} of ${own.length}`;
    };
    totals.push([route, score("optimal"), score("nonlinear"), ((performance.now() - started) / 1000).toFixed(1)]);
  }
  return [
    {
      title: "Workbooks saved by Solver",
      columns: ["Route", "Solved", "Refused as nonlinear", "Seconds"],
      rows: totals,
    },
    { title: "Not linear as written, and solved", columns: ["Route", "File", "Sheet", "Got"], rows: rewritten },
    { title: "Misses", columns: ["Route", "File", "Sheet", "Expected", "Got"], rows: misses },
  ];
};

function isAsExpected({ expect, objective }: Case, outcome: Outcome): boolean {
  if ("refusal" in outcome)
    return expect === "nonlinear" && /![A-Z]+\d+(:[A-Z]+\d+)?: .*(linear|decision|all different)/.test(outcome.refusal);
  if (expect !== "optimal" || outcome.status !== "optimal" || outcome.objective === null) return false;
  return Math.abs(outcome.objective - Number(objective)) <= 1e-6 * Math.max(1, Math.abs(Number(objective)));
}

function describe(outcome: Outcome): string {
  const text = "refusal" in outcome ? outcome.refusal : `${outcome.objective} (${outcome.status})`;
  return text.replace(/\s+/g, " ").slice(0, 260);
}

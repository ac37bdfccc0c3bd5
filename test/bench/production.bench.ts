import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { plantSheet } from "../support/plants";
import { type Benchmark, type Table, atLeast, expectedIn, verdict } from "./benchmark";
import { agrees, askProcess, solveCommand } from "./peers/timed-process";

const SECONDS = 10;
const GRACE_SECONDS = 30;
const TARGETS = { worstPercent: 0.2, meanPercent: 0.05, proven: 16 };
const GENERATED = [
  { products: 100, periods: 26, seconds: 30, targets: { firstSeconds: 3, gap: 2 } },
  { products: 100, periods: 26, seconds: 30, hasAllRules: true },
  { products: 500, periods: 52, seconds: 60, targets: { firstSeconds: 60, megabytes: 1000 } },
];

export const run: Benchmark = async ({ folder }) => [...(folder ? await published(folder) : []), await generated()];

async function plan(solver: "ours" | "textbook", sheet: string, seconds: number) {
  const request = { solver, sheet, seconds };
  const { answer, wasKilled } = await askProcess("production-process.ts", request, seconds + GRACE_SECONDS);
  if (!answer) console.error(`${solver} ${wasKilled ? "overran its time" : "failed"}, which counts as no plan.`);
  return answer ?? {};
}

function planByCommand(file: string) {
  const { stdout } = spawnSync(process.execPath, solveCommand(file, SECONDS));
  const { status, objective, bound, seconds } = JSON.parse(stdout.toString());
  const isWhole = status === "optimal" || status === "feasible";
  return { isProven: status === "optimal", cost: isWhole ? objective : null, bound, seconds };
}

const percentAbove = (cost, base) => (cost && base > 0 ? Math.max(0, 100 * (cost / base - 1)) : Infinity);
const shown = (value, digits) => (Number.isFinite(value) ? value.toFixed(digits) : "no plan");

async function published(folder: string): Promise<Table[]> {
  const results = [];
  for (const { file, cost } of expectedIn(path.join(folder, "production"))) {
    const sheet = path.join(folder, "production", file);
    const ours = planByCommand(sheet);
    const textbook = await plan("textbook", readFileSync(sheet, "utf8"), SECONDS);
    results.push({ file, optimum: Number(cost), ours, textbook });
    console.error(`${file}: ${results.at(-1).ours.cost} (best ${cost})`);
  }
  const [ours, textbook] = ["ours", "textbook"].map((solver) => {
    const runs = results.map(({ optimum, [solver]: run }) => ({ ...run, optimum }));
    const excess = runs.map(({ cost, optimum }) => percentAbove(cost, optimum));
    const isAbove = (value, optimum) => value > optimum && !agrees(value, optimum);
    return {
      each: runs.map(({ isProven, seconds }, at) => [shown(excess[at], 3), isProven ? seconds.toFixed(1) : ""]),
      worst: Math.max(...excess),
      mean: excess.reduce((all, percent) => all + percent) / excess.length,
      proven: runs.filter(({ isProven }) => isProven).length,
      wrong: runs.filter(({ cost, bound, optimum }) => isAbove(bound, optimum) || isAbove(optimum, cost ?? optimum))
        .length,
    };
  });
  return [
    {
      title: `Production sheets beside the textbook model on HiGHS (${SECONDS} s each)`,
      columns: ["Sheet", "Ours: above the optimum (%)", "Proven in (s)", "Textbook: above (%)", "Proven in (s)"],
      rows: results.map(({ file }, at) => [file, ...ours.each[at], ...textbook.each[at]]),
    },
    {
      title: "Production sheets, overall",
      columns: ["Measure", "Ours", "Textbook", "Target"],
      rows: [
        ["Worst excess (%)", shown(ours.worst, 3), shown(textbook.worst, 3), verdict(ours.worst, TARGETS.worstPercent)],
        ["Mean excess (%)", shown(ours.mean, 3), shown(textbook.mean, 3), verdict(ours.mean, TARGETS.meanPercent)],
        [`Proven, of ${results.length}`, ours.proven, textbook.proven, atLeast(ours.proven, TARGETS.proven)],
        ["A bound above the optimum, or a plan below it", ours.wrong, textbook.wrong, verdict(ours.wrong, 0)],
      ],
    },
  ];
}

async function generated(): Promise<Table> {
  const rows = [];
  for (const { seconds, targets = {}, ...size } of GENERATED) {
    const sheet = plantSheet(size);
    const [ours, textbook] = [await plan("ours", sheet, seconds), await plan("textbook", sheet, seconds)];
    const measured = { ...ours, gap: percentAbove(ours.cost, ours.bound) };
    const judged = (name, digits) =>
      `${shown(measured[name], digits)}${targets[name] ? ` (${verdict(measured[name], targets[name])})` : ""}`;
    rows.push([
      `${size.products} × ${size.periods}${size.hasAllRules ? ", all rules" : ""}, ${seconds} s`,
      judged("firstSeconds", 2),
      judged("gap", 3),
      judged("megabytes", 0),
      shown(percentAbove(textbook.cost, textbook.bound), 1),
      shown((textbook.cost ?? NaN) / ours.cost, 3),
    ]);
  }
  return {
    title: "Generated production sheets: 3 resources at 85% load",
    columns: ["Sheet", "First full plan (s)", "Gap (%)", "Memory (MB)", "Textbook's gap (%)", "Its cost over ours"],
    rows,
  };
}

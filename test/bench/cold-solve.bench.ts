// BENCH_FILES=new-site,seeded-10 runs only those models.
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { serialize } from "node:v8";
import webpack from "webpack";
import { readCsv } from "../../src/hosts/file/csv";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { readModelTable } from "../../src/sheets/model-table/read";
import { exportModel } from "../../src/sheets/model/export";
import { common } from "../../webpack.config";
import { ROOT } from "../support/build-output";
import { problemOf, randomWholes } from "../support/problems";
import { type Benchmark, median } from "./benchmark";
import { agrees, geometricMean, peerCommand, timedProcess } from "./peers/timed-process";

const MOST_VARIABLES = 10;
const LEAST_SPEED_UP = 5;
const REPEATS = 3;
const SECONDS = 10;

export const run: Benchmark = async () => {
  const only = process.env.BENCH_FILES?.split(",");
  const models = [...caseModels(), ...seededModels()].filter(({ sheet }) => !only || only.includes(sheet));
  const scratch = mkdtempSync(path.join(tmpdir(), "wholeplan-bench-"));
  const results = [];
  try {
    const bundle = await bundleSolver(scratch);
    for (const model of models) results.push(await measure(model, bundle, scratch));
  } finally {
    rmSync(scratch, { recursive: true });
  }
  const compared = results.filter(({ isSame }) => isSame);
  const speedUps = (clock) => compared.map(({ ours, highs }) => highs[clock] / ours[clock]);
  const summary = (values) => [geometricMean(values), Math.min(...values)].map((value) => value.toFixed(1));
  const times = ({ ours, highs }, clock) =>
    [ours[clock] * 1000, highs[clock] * 1000, highs[clock] / ours[clock]].map((value) => value.toFixed(1));
  const isMet = geometricMean(speedUps("inner")) >= LEAST_SPEED_UP;
  return [
    {
      title: `A cold solve, from loading the solver's code to the answer, median of ${REPEATS} fresh processes`,
      columns: [
        "Model",
        "Variables",
        "Wholeplan (ms)",
        "highs (ms)",
        "Speed-up",
        "Wholeplan's process (ms)",
        "highs's process (ms)",
        "Speed-up",
        "Answers",
      ],
      rows: results.map((result) => [
        result.name,
        result.variables,
        ...times(result, "inner"),
        ...times(result, "whole"),
        result.isSame ? "same" : `${result.ours.answer}; highs: ${result.highs.answer}`,
      ]),
    },
    {
      title: `Speed-up of a cold solve, on the ${compared.length} of ${results.length} models with the same answer`,
      columns: ["Timed", "Geometric mean", "Least", "Target for the mean"],
      rows: [
        ["Loading and solving", ...summary(speedUps("inner")), `${LEAST_SPEED_UP}: ${isMet ? "met" : "missed"}`],
        ["The whole process", ...summary(speedUps("whole")), ""],
      ],
    },
  ];
};

function caseModels() {
  const folder = path.join(ROOT, "test", "cases", "models");
  return readdirSync(folder)
    .filter((file) => file.endsWith(".csv"))
    .map((file) => readModelTable(readCsv(path.parse(file).name, readFileSync(path.join(folder, file), "utf8"))))
    .filter(({ problem }) => problem.variables.length <= MOST_VARIABLES);
}

/** Product mixes of 2 to 10 products, with as many limits. */
function seededModels() {
  const random = randomWholes(2024);
  return Array.from({ length: MOST_VARIABLES - 1 }, (_, index) => {
    const numbers = (most) => Array.from({ length: index + 2 }, () => 1 + random(most));
    const rows = numbers(400).map((limit) => [...numbers(20), "<=", 200 + limit]);
    return { sheet: `seeded-${index + 2}`, problem: problemOf("maximize", numbers(50), rows), notes: [] };
  });
}

/** The solver alone, built as the command line is. */
async function bundleSolver(folder: string): Promise<string> {
  const stats = await promisify(webpack)({
    ...common("solver"),
    mode: "production",
    cache: false,
    target: "node20",
    entry: "./src/analysis/solve.ts",
    externals: { highs: `commonjs ${require.resolve("highs")}` },
    output: { path: folder, filename: "solver.js", library: { type: "commonjs2" } },
    optimization: { minimize: false },
  });
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  return path.join(folder, "solver.js");
}

async function measure(model, bundle: string, scratch: string) {
  const [serialized, lp] = ["model.bin", "model.lp"].map((file) => path.join(scratch, file));
  writeFileSync(serialized, serialize({ problem: model.problem, options: DEFAULT_OPTIONS }));
  writeFileSync(lp, exportModel(model, "lp").text);
  const [ourRuns, peerRuns] = [[], []];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    ourRuns.push(await timedProcess(peerCommand("wholeplan", serialized, bundle), SECONDS));
    peerRuns.push(await timedProcess(peerCommand("highs", lp), SECONDS));
  }
  if (ourRuns.some(({ innerSeconds }) => innerSeconds === undefined)) throw new Error(`${model.sheet} got no answer.`);
  const [ours, highs] = [ourRuns, peerRuns].map((runs) => ({
    ...runs[0],
    inner: median(runs.map(({ innerSeconds, seconds }) => innerSeconds ?? seconds)),
    whole: median(runs.map(({ seconds }) => seconds)),
    answer: runs[0].status === "optimal" ? runs[0].objective : runs[0].status,
  }));
  const isSame = ours.status === highs.status && (ours.status !== "optimal" || agrees(highs.objective, ours.objective));
  return { name: model.sheet, variables: model.problem.variables.length, ours, highs, isSame };
}

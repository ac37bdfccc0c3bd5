import { execFileSync } from "node:child_process";
import { Model } from "@ironcalc/wasm";
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { startExcel } from "../excel-host/node";
import { type Benchmark, median, verdict } from "./benchmark";
import { BENT_LAYOUTS, LAYOUTS } from "./formulas-models";
import { readModelOn } from "../support/plan";

const [SMALL, LARGE] = [10_000, 100_000];
const RUNS = 3;
const SAMPLED_VARIABLES = 5;

/** Each in a process of its own, so that it starts cold and its memory is its own. */
function read(layout: string, variables: number) {
  const command = ["--expose-gc", "--import", "tsx", require.resolve("./formulas-process"), layout, `${variables}`];
  const runs = Array.from({ length: RUNS }, () => JSON.parse(execFileSync(process.execPath, command).toString()));
  return { seconds: median(runs.map((run) => run.seconds)), megabytes: median(runs.map((run) => run.megabytes)) };
}

/** The peer changes one variable at a time and recalculates. Reading the results back is not counted. */
function secondsToRecalculate(layout: string, variables: number): number {
  const model = new Model("Peer", "en", "UTC", "en");
  model.pauseEvaluation();
  const { rows } = { ...LAYOUTS, ...BENT_LAYOUTS }[layout](variables);
  rows.forEach((line, row) =>
    line.forEach((entry, column) => entry === null || model.setUserInput(0, row + 1, column + 1, `${entry}`)),
  );
  model.resumeEvaluation();
  model.evaluate();
  const started = performance.now();
  for (let row = 2; row < 2 + SAMPLED_VARIABLES; row++) model.setUserInput(0, row, 1, "1");
  return ((performance.now() - started) / 1000 / SAMPLED_VARIABLES) * variables;
}

async function syncsToRead(layout: string, variables: number): Promise<number> {
  const excel = await startExcel();
  const { rows, names } = LAYOUTS[layout](variables);
  excel.addSheet("Model");
  excel.setCells("Model", "A1", rows);
  for (const { name, formula } of names) excel.defineName(name, `=${formula}`, { sheet: "Model", hidden: true });
  const [workbook, before] = [excelWorkbook(), excel.syncCount];
  const outline = await workbook.outline();
  const model = await readModelOn(workbook, outline, outline.sheets[1]);
  if (model?.problem.variables.length !== variables) throw new Error(`${layout} was misread`);
  return excel.syncCount - before;
}

export const run: Benchmark = async () => {
  const [times, growth] = [[], []];
  for (const layout of Object.keys(LAYOUTS)) {
    const syncs = [await syncsToRead(layout, SMALL / 10), await syncsToRead(layout, SMALL)];
    const [small, large] = [read(layout, SMALL), read(layout, LARGE)];
    const peer = secondsToRecalculate(layout, SMALL);
    const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
    times.push([
      layout,
      small.seconds.toFixed(2),
      verdict(small.seconds, 2),
      peer.toFixed(0),
      (peer / small.seconds).toFixed(0),
      syncs.join(", "),
    ]);
    growth.push([
      layout,
      large.seconds.toFixed(2),
      large.megabytes.toFixed(0),
      time.toFixed(1),
      memory.toFixed(1),
      verdict(Math.max(time, memory), 15),
    ]);
  }
  const bent = Object.keys(BENT_LAYOUTS).map((layout) => {
    const [{ seconds }, peer] = [read(layout, SMALL), secondsToRecalculate(layout, SMALL)];
    return [layout, seconds.toFixed(2), verdict(seconds, 3), peer.toFixed(0), (peer / seconds).toFixed(0)];
  });
  return [
    {
      title: "Reading 10,000 cells that each hold such a function",
      columns: ["Formula", "s", "Target", "Recalculating per variable, s", "Ratio"],
      rows: bent,
    },
    {
      title: "Reading a formula model of 10,000 variables",
      columns: ["Layout", "s", "Target", "Recalculating per variable, s", "Ratio", "Syncs at 1,000 and 10,000"],
      rows: times,
    },
    {
      title: "Ten times the size",
      columns: ["Layout", "s", "Added peak memory, MB", "Times the time", "Times the memory", "Target"],
      rows: growth,
    },
  ];
};

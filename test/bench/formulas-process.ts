// Reads one model from cells in memory, and prints what that took.
import { MemoryWorkbook } from "../../src/hosts/file/memory-workbook";
import "../../src/sheets/formula-model/behaviour";
import { BENT_LAYOUTS, LAYOUTS } from "./formulas-models";
import { readModelOn } from "../support/plan";

async function measure(layout: string, variables: number) {
  const { rows, names } = { ...LAYOUTS, ...BENT_LAYOUTS }[layout](variables);
  const cells = rows.map((line) => line.map((value) => (/^=/.test(value) ? { value: 0, formula: value } : { value })));
  const workbook = new MemoryWorkbook([{ sheet: "Model", rows: cells, names }]);
  globalThis.gc?.();
  const [memory, started] = [process.memoryUsage().rss, performance.now()];
  const outline = await workbook.outline();
  const model = await readModelOn(workbook, outline, outline.sheets[0]);
  const seconds = (performance.now() - started) / 1000;
  if (!(model?.problem.objective.terms.length >= variables)) throw new Error(`${layout} was misread`);
  console.log(JSON.stringify({ seconds, megabytes: (process.resourceUsage().maxRSS * 1024 - memory) / 2 ** 20 }));
}

void measure(process.argv[2], Number(process.argv[3]));

import { startPreviews } from "../browser/preview";
import { marketSplit } from "../browser/tables";
import { type Benchmark, median, verdict } from "./benchmark";
import { clickToCells } from "./clicks";

const RUNS = 5;

export const run: Benchmark = async () => {
  const previews = await startPreviews();
  const times = [];
  try {
    while (times.length < RUNS) {
      const preview = await previews.open({ table: marketSplit(), pane: true, grid: true });
      await preview.pane.getByRole("button", { name: "Solve", exact: true }).click();
      await preview.page.waitForTimeout(1500);
      times.push(await clickToCells(preview, preview.pane.getByRole("button", { name: "Stop", exact: true })));
      await preview.page.close();
    }
  } finally {
    await previews.close();
  }
  const rows = [[Math.round(median(times)), Math.round(Math.max(...times)), verdict(median(times), 200)]];
  const title = `From Stop to the best plan in cells, ${RUNS} runs of a 6 × 56 market split`;
  return [{ title, columns: ["Median ms", "Slowest ms", "Target"], rows }];
};

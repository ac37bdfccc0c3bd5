import { type Preview, startPreviews } from "../browser/preview";
import { productMix } from "../browser/tables";
import { type Benchmark, median, verdict } from "./benchmark";
import { clickToCells } from "./clicks";

const SEEDS = [11, 22, 33, 44, 55];
const SETTLE_MILLISECONDS = 500;

/** The peer: the same values, unformatted, written to a new sheet in one batch. */
async function bareWrite({ page, cells }: Preview): Promise<number> {
  return page.evaluate(
    async (values) => {
      const started = performance.now();
      await Excel.run(async (context) => {
        const sheet = context.workbook.worksheets.add();
        sheet.getRangeByIndexes(0, 0, values.length, values[0].length).values = values;
        await context.sync();
      });
      return performance.now() - started;
    },
    await cells(),
  );
}

export const run: Benchmark = async () => {
  const previews = await startPreviews();
  const rows = [];
  try {
    for (const pane of [true, false]) {
      const [first, again, bare] = [[], [], []];
      for (const seed of SEEDS) {
        const preview = await previews.open({ table: productMix(seed), pane, grid: true });
        const button = pane
          ? preview.pane.getByRole("button", { name: "Solve", exact: true })
          : preview.ribbonButton("Solve");
        for (const times of [first, again]) {
          await preview.page.evaluate((sheet) => window.standIn.activate(sheet), preview.modelSheet);
          await button.waitFor();
          await preview.page.waitForTimeout(SETTLE_MILLISECONDS);
          times.push(await clickToCells(preview, button));
        }
        await preview.page.waitForTimeout(SETTLE_MILLISECONDS);
        bare.push(await bareWrite(preview));
        await preview.page.close();
      }
      for (const [click, times] of Object.entries({ first, again })) {
        const [ours, peer] = [median(times), median(bare)];
        const figures = [ours, Math.max(...times), peer].map(Math.round);
        rows.push([`${pane ? "Pane" : "Ribbon"}, ${click}`, ...figures, (ours / peer).toFixed(1), verdict(ours, 200)]);
      }
    }
  } finally {
    await previews.close();
  }
  const columns = ["Click", "Median ms", "Slowest ms", "Bare write ms", "Ratio", "Target"];
  return [{ title: `Click to cells in the preview, ${SEEDS.length} models of 10 × 10`, columns, rows }];
};

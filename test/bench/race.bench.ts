// Our engine beside HiGHS, against HiGHS alone. The race was tuned on seeds 1 to 3. BENCH_SEEDS=7,8 runs others.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { type Benchmark, verdict } from "./benchmark";
import { FAMILIES, generatedModel } from "./generated-models";
import { agrees, geometricMean, peerCommand, solveCommand, timedProcess } from "./peers/timed-process";

const SEEDS = (process.env.BENCH_SEEDS ?? "101,102,103,104").split(",").map(Number);
/** Only models that take HiGHS this long are counted. */
const SECONDS = { least: 1, most: 20 };
const MOST_RATIO = { mean: 0.9, worst: 1.15 };
/** As src/cli/main.ts sets it. A further run of HiGHS has it too, to tell its part in the gain from the race's. */
const V8_FLAG = "--wasm-tiering-budget=200000000";

export const run: Benchmark = async () => {
  const scratch = mkdtempSync(path.join(tmpdir(), "wholeplan-bench-"));
  const results = [];
  try {
    for (const [family, seed] of Object.keys(FAMILIES).flatMap((family) => SEEDS.map((seed) => [family, seed]))) {
      const file = path.join(scratch, "model.mps");
      writeFileSync(file, generatedModel(family, seed));
      const highs = await timedProcess(peerCommand("highs", file), SECONDS.most);
      if (highs.status !== "optimal" || highs.seconds < SECONDS.least) continue;
      const ours = await timedProcess(solveCommand(file, 3 * SECONDS.most), 4 * SECONDS.most);
      const tuned = await timedProcess([V8_FLAG, ...peerCommand("highs", file)], 2 * SECONDS.most);
      if (ours.status !== "optimal" || !agrees(ours.objective, highs.objective))
        throw new Error(`${family} ${seed}: ${JSON.stringify({ ours, highs })}`);
      results.push({ name: `${family} ${seed}`, ours, highs, tuned, ratio: ours.seconds / highs.seconds });
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  const ratios = results.map(({ ratio }) => ratio);
  const overTuned = results.map(({ ours, tuned }) => ours.seconds / tuned.seconds);
  const [mean, worst] = [geometricMean(ratios), Math.max(...ratios)];
  return [
    {
      title: "Generated models: seconds from starting a process to the proven optimum",
      columns: ["Model", "Wholeplan", "highs", "highs with the flag", "Wholeplan / highs", "Proof"],
      rows: results.map(({ name, ours, highs, tuned, ratio }) => [
        name,
        ...[ours.seconds, highs.seconds, tuned.seconds, ratio].map((figure) => figure.toFixed(2)),
        ours.proof,
      ]),
    },
    {
      title: `The ${results.length} of them in all`,
      columns: ["Measure", "Wholeplan", "Target"],
      rows: [
        ["Time over that of highs, geometric mean", mean.toFixed(2), verdict(mean, MOST_RATIO.mean)],
        ["The same, arithmetic mean", (ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toFixed(2), ""],
        ["The same at its worst", worst.toFixed(2), verdict(worst, MOST_RATIO.worst)],
        [`Models over ${MOST_RATIO.worst}`, ratios.filter((ratio) => ratio > MOST_RATIO.worst).length, ""],
        ["Over that of highs with the flag, geometric mean", geometricMean(overTuned).toFixed(2), ""],
        ["The same at its worst", Math.max(...overTuned).toFixed(2), ""],
        ["With an exact proof", results.filter(({ ours }) => ours.proof === "exact").length, ""],
      ],
    },
  ];
};

// DIR/set-ups holds orders, and expected.tsv with file, bars and fewest_patterns_known.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { barCount } from "../../src/engines/cutting/cut-plan";
import { bySetup } from "../../src/engines/cutting/measures";
import { scaleMaterial } from "../../src/engines/cutting/packing/scaling";
import { planOrder } from "../../src/engines/cutting/plan-order";
import { PackingSearch } from "../../src/engines/cutting/search/packing-search";
import { tidy } from "../../src/engines/cutting/tidy/tidy";
import { readCsv } from "../../src/hosts/file/csv";
import { readOrderTable } from "../../src/sheets/cutting-order/read/order-table";
import { type Benchmark, expectedIn, verdict } from "./benchmark";

const SECONDS = 10;

export const run: Benchmark = async ({ folder }) => {
  const home = folder && path.join(folder, "set-ups");
  if (!home || !existsSync(home)) return [];
  const rows = expectedIn(home).map(({ file, bars, fewest_patterns_known: known }) => {
    const { order } = readOrderTable(readCsv(file, readFileSync(path.join(home, file), "utf8")));
    const { patterns, status, seconds, provenAfter } = planOrder(order, { timeLimitSeconds: SECONDS });
    const { instance } = scaleMaterial(order, "");
    const search = new PackingSearch(instance);
    search.run(() => {});
    const isRight = status === "optimal" && barCount(patterns) === Number(bars);
    const figures = [tidy(instance, search.best).length, bySetup(patterns).length, Number(known)];
    return [file, ...figures, isRight ? provenAfter.toFixed(2) : "NOT PROVEN", seconds.toFixed(1)];
  });
  const [quick, ours, known] = [1, 2, 3].map((column) => rows.reduce((total, row) => total + row[column], 0));
  return [
    {
      title: `Set-ups at the fewest bars, in ${SECONDS} s`,
      columns: ["Order", "Quick tidying alone", "Ours", "Fewest known", "Bars proven, s", "In all, s"],
      rows: [
        ...rows,
        ["All", quick, ours, known, "", ""],
        ["Target", "", verdict(ours, 760), verdict(ours, known - 1), "", ""],
      ],
    },
  ];
};

import type { Solution } from "../../model/solution";
import { countOf } from "../../model/words";
import { type Block, figure, heading, left, paragraph, right } from "../blocks";
import type { Problem } from "../../model/problem";

const MOST_ROWS = 15;

/** What HiGHS did beside our own engine, or after it. */
export function highsHistory({ objective: { format } }: Problem, { highs, effort }: Solution): Block[] {
  if (!highs) return [];
  const start =
    effort.pivots > 0
      ? "Wholeplan's own engine did not finish, so the search that counts is that of HiGHS. It"
      : "HiGHS";
  const pool =
    highs.cutPool > 0
      ? ` Its cut pool held ${countOf(highs.cutPool, "cut")}, which are in its own variables and not listed.`
      : " It reported no cut pool.";
  const blocks = [
    heading("Search by HiGHS"),
    paragraph(
      `${start} examined ${countOf(highs.nodes, "branch", "branches")} in ${countOf(highs.pivots, "pivot")}.${pool}`,
    ),
  ];
  const changes = highs.bounds.filter(
    (point, index, all) => index === 0 || point.bound !== all[index - 1].bound || point.best !== all[index - 1].best,
  );
  if (changes.length < 2) return blocks;
  const stride = Math.ceil(changes.length / MOST_ROWS);
  const shown = changes.filter((_, index) => index % stride === 0 || index === changes.length - 1);
  const tidy = (value: number | null): number | null => value && Number(value.toPrecision(10));
  const rows = shown.map(({ step, bound, best }) => [step, figure(tidy(bound), format), figure(tidy(best), format)]);
  return [
    ...blocks,
    { kind: "table", columns: [left("After branches"), right("Best possible"), right("Best plan")], rows },
  ];
}

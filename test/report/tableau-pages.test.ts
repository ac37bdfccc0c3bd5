import { workingSections } from "../../src/report/working/report";
import { pagesOf } from "../../src/report/working/tableau-pages";
import { NEW_SITE, solveWith } from "../support/problems";

test.each(["gomory", "branch-and-bound", "lexicographic"])("%s gets a page for each tableau", async (method) => {
  const solution = await solveWith(NEW_SITE, { method });
  const { blocks } = workingSections(NEW_SITE, solution).find(({ id }) => id === "tableaux");
  const { pages, common } = pagesOf(blocks);
  expect(pages).toHaveLength(solution.trace.tableauCount);
  expect(pages.flat().length + common.length).toBe(blocks.length);
  expect(common.filter(({ kind }) => kind === "table")).toHaveLength(1);
});

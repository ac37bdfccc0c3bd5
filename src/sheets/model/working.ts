import type { SheetModel } from "../../input/model/sheet-model";
import { type Solution, asWorked } from "../../model/solution";
import { type Block, paragraph } from "../../report/blocks";
import { boundPicture } from "../../report/pictures/bound-chart";
import { regionPicture } from "../../report/pictures/region";
import { regionSteps } from "../../report/pictures/region-steps";
import { treePicture } from "../../report/pictures/tree";
import { METHOD_NAMES } from "../../report/solution/method-names";
import { drawn, workingReport, workingSections } from "../../report/working/report";
import { pagesOf } from "../../report/working/tableau-pages";
import type { Working } from "../kind";

const ABOUT_THE_BOUND = "The bound is the best that is still possible. A plan is proven best once the bound meets it.";

export function workingOf(model: SheetModel, solution: Solution): Working {
  const problem = asWorked(model.problem, solution);
  return {
    method: METHOD_NAMES[solution.method],
    blocks: (about) => workingReport(model, solution, about),
    sections(look) {
      const region = (step: number): Block[] => drawn(regionPicture(problem, solution, look, step));
      const captions = region(0).length > 0 ? regionSteps(problem, solution) : [];
      const steps = {
        noun: "Step",
        count: captions.length,
        isAnnounced: true,
        at: (step: number) => [...region(step), paragraph(captions[step])],
      };
      const chart = boundPicture(problem, solution, look);
      const folds = workingSections(problem, solution).map(({ id, title, blocks }) => {
        const fold = { title, isFolded: true, blocks };
        if (id === "tree") return { ...fold, blocks: [...drawn(treePicture(problem, solution, look)), ...blocks] };
        if (id !== "tableaux") return fold;
        const { common, pages } = pagesOf(blocks);
        return {
          ...fold,
          blocks: common,
          pages: { noun: "Tableau", count: pages.length, at: (page: number) => pages[page] ?? [] },
        };
      });
      return [
        ...(steps.count > 0 ? [{ title: "The possible plans", pages: steps, blocks: [] }] : []),
        ...(chart ? [{ title: "Closing in", blocks: [paragraph(ABOUT_THE_BOUND, "note"), chart] }] : []),
        ...folds,
      ];
    },
  };
}

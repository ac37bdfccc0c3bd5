import type { Method } from "../../model/options";

export const METHOD_NAMES: Record<Method, string> = {
  auto: "Automatic",
  "branch-and-cut": "Branch and cut",
  "branch-and-bound": "Branch and bound",
  gomory: "Gomory cuts",
  lexicographic: "Gomory's first algorithm (lexicographic)",
  dantzig: "Dantzig cuts",
  relaxation: "Relaxation (fractions allowed)",
  rounding: "Rounding",
  highs: "HiGHS (floating point)",
};

// What the kinds of sheet that hold a linear model share.
import { modelBehaviour } from "./behaviour";
import { PLAIN_VIEW } from "./view";

const MODEL_BEHAVIOUR = modelBehaviour(PLAIN_VIEW);

export const MODEL_KIND = {
  title: "model",
  origin: "From the table on this sheet",
  words: {
    noun: "model",
    button: "Solve",
    doing: "Solving",
    again: "Solve again.",
    layout:
      "A model table has a row of names, a row labelled Maximize or Minimize, and a row with <=, >= or = for each limit.",
  },
  command: "solve",
  report: "results",
  load: async () => MODEL_BEHAVIOUR,
} as const;

import type { Term } from "../../input/languages/english";
import { headingOf } from "../../input/cells/headings";
import { loadChoices } from "../../workbook/stored/choices";
import type { SheetKind } from "../kind";

const LIST_WORDS: readonly Term[] = [
  "demand",
  "capacity",
  "routing",
  "assembly",
  "firm",
  "orders",
  "resource",
  "article",
  "holding",
  "setup",
  "safety",
  "madeFrom",
];

export const PRODUCTION: SheetKind = {
  id: "production",
  title: "production sheet",
  origin: "From the production lists",
  words: {
    noun: "sheet",
    button: "Plan production",
    doing: "Planning",
    again: "Plan the production again.",
    layout: "A production sheet has a list headed Demand and a name for each period, with a row for each product.",
  },
  command: "solve",
  report: "plan",
  template: {
    ribbonFunction: "planProduction",
    button: "Plan production",
    hint: "Adds a sheet with products, demand and hours. Type your own over it, to see what to make in each week.",
    insert: async (workbook) =>
      (await import(/* webpackChunkName: "production-sheet" */ "./template")).insertProductionSheet(workbook),
  },
  anyLayout: {
    button: "Plan production from these lists",
    hint: "They give the demand for products, period by period.",
    ownRoles: /^(demand|orders)-list$/,
  },
  async read(source) {
    const isSaid = loadChoices(source.sheet).kind === PRODUCTION.id;
    const { rows } = await source.cells();
    // Most sheets are spared loading the reader.
    const mayBeOurs = (line: (typeof rows)[number]): boolean =>
      !!line?.some(
        (cell) => typeof cell?.value === "string" && !/\d/.test(cell.value) && headingOf(cell).has(...LIST_WORDS),
      );
    if (!isSaid && !mayBeOurs([{ value: source.sheet.name }]) && !rows.some(mayBeOurs)) return null;
    return (await import(/* webpackChunkName: "production-sheet" */ "./read/read")).readProduction(source, isSaid);
  },
  load: async () => (await import(/* webpackChunkName: "production-sheet" */ "./behaviour")).PRODUCTION_BEHAVIOUR,
};

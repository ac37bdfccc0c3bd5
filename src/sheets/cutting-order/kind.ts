import type { SheetKind } from "../kind";
import { readOrderTable } from "./read/order-table";

export const CUTTING_ORDER: SheetKind = {
  id: "cutting-order",
  title: "cutting order",
  origin: "From the order on this sheet",
  words: {
    noun: "order",
    button: "Plan cutting",
    doing: "Planning",
    again: "Plan the cutting again.",
    layout: "An order has a list headed Piece, Length and Quantity, and a list headed Stock and Length.",
  },
  command: "cut",
  ribbonFunction: "planCutting",
  report: "cut list",
  read: async ({ cells }) => readOrderTable(await cells()),
  load: async () => (await import(/* webpackChunkName: "order" */ "./behaviour")).ORDER_BEHAVIOUR,
};

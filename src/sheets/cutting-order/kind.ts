import { loadChoices } from "../../workbook/stored/choices";
import type { SheetKind } from "../kind";
import type { SheetOrder } from "./sheet-order";

/** A run reads its sheet again before it writes. Comparing the cells costs far less than interpreting them twice. */
let last: { readonly source: string; readonly order: SheetOrder | null } | undefined;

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
  report: "cut list",
  template: {
    ribbonFunction: "planCutting",
    button: "Plan cutting",
    hint: "Adds a sheet with pieces and stock. Type your own over it, to see how to cut them at the least cost.",
    insert: async (workbook) => (await import(/* webpackChunkName: "order" */ "./template")).insertOrderSheet(workbook),
  },
  anyLayout: { button: "Plan cutting from this list", hint: "It lists lengths to cut. You say what each column is." },
  async read({ sheet, cells }) {
    if (!sheet.used) return null;
    const { readOrderTable } = await import(/* webpackChunkName: "order-reader" */ "./read/order-table");
    const choices = loadChoices(sheet);
    const read = await cells();
    const source = JSON.stringify([read, choices]);
    if (last?.source !== source)
      last = { source, order: readOrderTable(read, choices, choices.kind === CUTTING_ORDER.id) };
    return last.order;
  },
  load: async () => (await import(/* webpackChunkName: "order" */ "./behaviour")).ORDER_BEHAVIOUR,
};

import { countOf } from "../../model/words";
import { withAllDigits } from "../../numbers/number-format";
import { nameCells } from "../../workbook/address";
import type { CellValue } from "../../workbook/cells";
import { type Block, type StyledContent, figure, left, note, paragraph, right, tableOf } from "../blocks";
import type { Confirmation } from "../provenance";

const LISTED_DIFFERENCES = 20;

export function confirmationSection(confirmation: Confirmation | undefined): Block[] {
  if (!confirmation) return [];
  if (confirmation.kind === "not checked") return [note(`Not confirmed by Excel. ${confirmation.reason}`)];
  if (confirmation.kind === "agrees") {
    return [paragraph("Confirmed by Excel: with the plan in your cells, it calculates the same goal and limits.")];
  }
  const { differences } = confirmation;
  const rows = differences
    .slice(0, LISTED_DIFFERENCES)
    .map(({ cell, ours, excels }) => [nameCells(cell), shown(ours), shown(excels)]);
  return [
    paragraph(
      `Do not rely on this plan: with it in your cells, Excel calculates other values in ${countOf(differences.length, "cell")}. Recalculate the workbook and solve again; if they still differ, check those cells' formulas.`,
      "bad",
    ),
    tableOf([left("Cell"), right("Wholeplan"), right("Excel")], rows),
  ];
}

function shown(value: CellValue): StyledContent | string {
  if (typeof value === "number") return figure(value, withAllDigits(value));
  return typeof value === "boolean" ? `${value}`.toUpperCase() : value;
}

import { countOf } from "../../model/words";
import { withAllDigits } from "../../numbers/number-format";
import { nameCells } from "../../workbook/address";
import { type Block, figure, left, paragraph, right } from "../blocks";
import type { Confirmation } from "../provenance";

const LISTED_DIFFERENCES = 20;

export function confirmationSection(confirmation: Confirmation | undefined): Block[] {
  if (!confirmation) return [];
  if (confirmation.kind === "not checked") return [paragraph(`Not confirmed by Excel. ${confirmation.reason}`, "note")];
  if (confirmation.kind === "agrees") {
    return [paragraph("Confirmed by Excel: with the plan in your cells, it calculates the same goal and limits.")];
  }
  const { differences } = confirmation;
  const rows = differences
    .slice(0, LISTED_DIFFERENCES)
    .map(({ cell, ours, excels }) => [
      nameCells(cell),
      ...[ours, excels].map((value) =>
        typeof value === "number"
          ? figure(value, withAllDigits(value))
          : typeof value === "boolean"
            ? `${value}`.toUpperCase()
            : value,
      ),
    ]);
  return [
    paragraph(
      `Do not rely on this plan: with it in your cells, Excel calculates other values in ${countOf(differences.length, "cell")}. Recalculate the workbook and solve again; if they still differ, check those cells' formulas.`,
      "bad",
    ),
    { kind: "table", columns: [left("Cell"), right("Wholeplan"), right("Excel")], rows },
  ];
}

import type { Purchase, PurchaseColumn } from "../../input/model/sheet-model";
import { type Plan, type Problem, coefficientsOf } from "../../model/problem";
import { type Rational, isZero, multiply, sum } from "../../numbers/rational";
import { type Table, figure, left, right, styled } from "../blocks";
import { totalOf } from "./words";

export interface PurchaseTotals extends PurchaseColumn {
  /** By machine: its figure for one, and for all that are bought. */
  readonly each: readonly Rational[];
  readonly lines: readonly Rational[];
  readonly total: Rational;
}

/** The price comes first. */
export function purchaseTotals({ columns }: Purchase, plan: Plan): PurchaseTotals[] {
  return [...columns]
    .sort((a, b) => Number(b.isPrice) - Number(a.isPrice))
    .map((column) => {
      const each = coefficientsOf(column.terms, plan.length);
      const lines = each.map((one, index) => multiply(one, plan[index]));
      return { ...column, each, lines, total: sum(lines) };
    });
}

export function purchaseList({ variables }: Problem, purchase: Purchase, plan: Plan): Table {
  const totals = purchaseTotals(purchase, plan);
  const titles = totals.flatMap(({ title, isPrice }) => [...(isPrice ? [`${title} each`] : []), totalOf(title)]);
  const rows = variables.map(({ name }, index) => [
    name,
    styled(plan[index], isZero(plan[index]) ? "number" : "strongNumber"),
    ...totals.flatMap(({ each, lines, isPrice, format }) => [
      ...(isPrice ? [figure(each[index], format)] : []),
      figure(lines[index], format),
    ]),
  ]);
  const last = [
    styled("Total", "strongText"),
    styled(sum(plan), "strongNumber"),
    ...totals.flatMap(({ total, isPrice, format }) => [
      ...(isPrice ? [null] : []),
      figure(total, format, "strongNumber"),
    ]),
  ];
  return { kind: "table", columns: [left("Machine"), right("Buy"), ...titles.map(right)], rows: [...rows, last] };
}

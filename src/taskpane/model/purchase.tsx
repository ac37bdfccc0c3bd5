import type { ReactNode } from "react";
import type { Purchase } from "../../input/model/sheet-model";
import type { Plan, Problem } from "../../model/problem";
import { shortList } from "../../model/words";
import { showNumber } from "../../numbers/number-format";
import { isZero } from "../../numbers/rational";
import { purchaseTotals } from "../../report/solution/purchase-list";
import { totalOf } from "../../report/solution/words";
import { Figures } from "../controls/figures";
import { Hint } from "../controls/layout";

interface Props {
  readonly problem: Problem;
  readonly purchase: Purchase;
  readonly plan: Plan;
}

/** Each machine that is bought, with what that line costs, and then the totals. */
export function PurchaseFigures({ problem: { variables }, purchase, plan }: Props): ReactNode {
  const totals = purchaseTotals(purchase, plan);
  const price = totals.find(({ isPrice }) => isPrice);
  const bought = variables.flatMap(({ name }, index) => {
    if (isZero(plan[index])) return [];
    const count = showNumber(plan[index]);
    return [
      price
        ? { name: `${count} × ${name}`, value: showNumber(price.lines[index], price.format) }
        : { name, value: count },
    ];
  });
  const others = variables.filter((_, index) => isZero(plan[index])).map(({ name }) => name);
  return (
    <>
      <Figures figures={bought} />
      {others.length > 0 && <Hint>Not bought: {shortList(others)}.</Hint>}
      <Figures
        figures={totals.map(({ title, total, format }) => ({ name: totalOf(title), value: showNumber(total, format) }))}
      />
    </>
  );
}

import { type ReactNode, memo } from "react";
import type { CutPattern, Shortage } from "../../engines/cutting/cut-plan";
import { type Bars, barsToTake, extraBars, usageOf } from "../../engines/cutting/measures";
import type { Order } from "../../engines/cutting/order";
import { countOf } from "../../model/words";
import { isZero } from "../../numbers/rational";
import { type DiagramSize, cutDiagram } from "../../sheets/cutting-order/report/diagram";
import { PARTIAL_PLAN, PARTIAL_PLAN_DETAIL } from "../../sheets/cutting-order/report/report";
import { describeCutStatus } from "../../sheets/cutting-order/report/status";
import { USAGE_NAMES } from "../../sheets/cutting-order/report/totals";
import { formatShare } from "../../sheets/cutting-order/report/words";
import { repaint } from "../theme/repaint";
import type { CutOutcome } from "../state/use-cut";
import { useLook } from "../theme/use-look";
import { Blocks } from "../controls/blocks";
import { Figures } from "../controls/figures";
import { Section } from "../controls/layout";
import { Notice } from "../controls/notice";
import { describeItem } from "./order-words";
import { Total, Verdict } from "./verdict";

const PANE_DIAGRAM: DiagramSize = { width: 288, barsPerPicture: 12, mostBars: 12 };

interface BarsProps {
  readonly title: string;
  readonly order: Order;
  readonly bars: readonly Bars[];
}

function BarList({ title, order, bars }: BarsProps): ReactNode {
  const describe = describeItem(order);
  const figures = bars.map((stock) => ({ name: describe(stock), value: countOf(stock.count, "bar") }));
  return (
    figures.length > 0 && (
      <Section title={title}>
        <Figures figures={figures} />
      </Section>
    )
  );
}

interface PatternsProps {
  readonly stockTitle: string;
  readonly order: Order;
  readonly patterns: readonly CutPattern[];
}

function Patterns({ stockTitle, order, patterns }: PatternsProps): ReactNode {
  const { palette } = useLook();
  if (patterns.length === 0) return null;
  const usage = usageOf(order, patterns);
  const shares = USAGE_NAMES.filter(([part]) => !isZero(usage[part])).map(([part, name]) => ({
    name,
    value: formatShare(usage[part], usage.stock),
  }));
  return (
    <>
      <BarList title={stockTitle} order={order} bars={barsToTake(order, patterns)} />
      <Section title="How to cut">
        <Blocks
          blocks={cutDiagram(order, patterns, PANE_DIAGRAM).map((block) => repaint(block, palette))}
          label="Patterns"
        />
      </Section>
      <Section title="Where the stock goes">
        <Figures figures={shares} />
      </Section>
    </>
  );
}

function Short({ order, shortage }: { readonly order: Order; readonly shortage: Shortage }): ReactNode {
  const { missing, partialPatterns } = shortage;
  const describe = describeItem(order);
  const uncut = missing.map(({ piece, quantity }) => ({
    name: describe(order.pieces[piece]),
    value: countOf(quantity, "piece"),
  }));
  return (
    <>
      <BarList title="More stock to buy" order={order} bars={extraBars(order, shortage)} />
      <Section title="Left uncut without it">
        <Figures figures={uncut} />
      </Section>
      {partialPatterns.length > 0 && (
        <Notice tone="warning" headline={PARTIAL_PLAN}>
          {PARTIAL_PLAN_DETAIL}
        </Notice>
      )}
      <Patterns stockTitle="Stock for the partial plan" order={order} patterns={partialPatterns} />
    </>
  );
}

/** The plan in brief. The result sheet has all of it. */
export const CutResult = memo(function CutResult({ outcome }: { readonly outcome: CutOutcome }): ReactNode {
  const { input, plan, resultSheet } = outcome;
  const { order } = input;
  return (
    <>
      <Verdict status={describeCutStatus(order, plan)} resultSheet={resultSheet} />
      {plan.cost && <Total name="Cost" value={plan.cost} />}
      {plan.shortage && <Short order={order} shortage={plan.shortage} />}
      <Patterns stockTitle="Stock to buy or take" order={order} patterns={plan.patterns} />
    </>
  );
});

import type { ReactNode } from "react";
import type { Order, Piece, Stock } from "../../engines/cutting/order";
import type { SheetOrder } from "../../sheets/cutting-order/read/order-table";
import { countOf } from "../../model/words";
import { formatNumber } from "../../numbers/format";
import { nameOf, rulerFor, settingsOf } from "../../sheets/cutting-order/report/words";
import { Figures } from "../controls/figures";
import { Hint, Section } from "../controls/layout";

export function describeItem(order: Order): (item: Piece | Stock) => string {
  const ruler = rulerFor(order);
  return (item) => `${nameOf(item)}, length ${ruler.text(item.length)}`;
}

/** The order as it was understood. */
export function OrderWords({ input: { order, notes } }: { readonly input: SheetOrder }): ReactNode {
  const describe = describeItem(order);
  const pieces = order.pieces.map((piece) => ({ name: describe(piece), value: countOf(piece.quantity, "piece") }));
  const stock = order.stock.map((bar) => ({
    name: `${describe(bar)}, cost ${formatNumber(bar.cost)}`,
    value: bar.available === null ? "unlimited" : countOf(bar.available, "bar"),
  }));
  return (
    <>
      <Section title="Pieces to cut">
        <Figures figures={pieces} />
      </Section>
      <Section title="Stock">
        <Figures figures={stock} />
      </Section>
      <Section title="Saw">
        <Figures figures={settingsOf(order, rulerFor(order)).map(([name, value]) => ({ name, value }))} />
      </Section>
      {notes.map((note, index) => (
        <Hint key={index}>{note}</Hint>
      ))}
    </>
  );
}

import type { CutPattern } from "./cut-plan";
import type { Order } from "./order";
import type { Packing } from "./packing/packing";
import type { ScaledMaterial } from "./packing/scaling";

/** Assigns the rows of the order to the pieces of each length in turn, splitting a batch where its labels change. */
export function labelled(
  order: Order,
  { itemPieces, barStock }: ScaledMaterial,
  packing: Packing,
  firstSetup: number,
): CutPattern[] {
  const queues = itemPieces.map((group) =>
    group.map((piece) => ({ piece, left: order.pieces[piece].quantity })).reverse(),
  );
  const sorted = [...packing].sort(
    (a, b) => a.pattern.bar - b.pattern.bar || b.count - a.count || a.pattern.items[0] - b.pattern.items[0],
  );
  return sorted.flatMap(({ pattern: { bar, items, times }, count }, index) => {
    const patterns: CutPattern[] = [];
    for (let barsLeft = count; barsLeft > 0;) {
      // As many bars as the next label of every length lasts for; where one runs out within a bar, that bar alone.
      const lasting = items.map((item, slot) => Math.floor((queues[item].at(-1)?.left ?? 0) / times[slot]));
      const alike = Math.max(1, Math.min(barsLeft, ...lasting));
      const pieces = items.flatMap((item, slot) => draw(queues[item], times[slot], alike));
      patterns.push({ setup: firstSetup + index, stock: barStock[bar], count: alike, pieces });
      barsLeft -= alike;
    }
    return patterns;
  });
}

function draw(queue: { piece: number; left: number }[], perBar: number, bars: number): CutPattern["pieces"] {
  const drawn: { piece: number; times: number }[] = [];
  for (let wanted = perBar; wanted > 0;) {
    const next = queue.at(-1);
    if (!next) throw new Error("the plan found cuts more than was ordered, so it is not shown.");
    const times = Math.min(wanted, next.left);
    drawn.push({ piece: next.piece, times });
    wanted -= times;
    next.left -= times * bars;
    if (next.left === 0) queue.pop();
  }
  return drawn;
}

import type { Order } from "../../../../engines/cutting/order";
import { quoted } from "../../../../input/cells/cell-text";
import { headingOf } from "../../../../input/cells/headings";
import { isZero } from "../../../../numbers/rational";
import { formatPosition } from "../../../../workbook/address";
import { PREFERENCES } from "../../sheet-order";
import type { Reading } from "./drafts";

export function preferencesOf({
  figures: { settings, stock },
  numbers,
  notes,
}: Reading): Pick<Order, "setupCost" | "scrapFirst"> {
  const { prefer, "set-up-cost": priced } = settings;
  const setupCost = priced && numbers.cost(priced)?.price;
  const hasSetupCost = priced && setupCost && !isZero(setupCost);
  if (hasSetupCost && stock.every(({ cost }) => !cost))
    notes.push(
      `The stock has no costs, so the set-up cost in ${formatPosition(priced)} counts as that length of stock.`,
    );

  const [scrapFirst, setupsFirst] = (["loss", "setup"] as const).map((term) => headingOf(prefer?.cell).has(term));
  if (prefer && scrapFirst === setupsFirst)
    numbers.refuse(prefer, `${quoted(prefer.cell)} is not something to prefer. Type ${PREFERENCES.join(" or ")}.`);
  if (scrapFirst && !settings["minimum-offcut"])
    notes.push("Less scrap is preferred, but without a Minimum offcut nothing counts as scrap.");
  return { ...(hasSetupCost && { setupCost }), ...(scrapFirst && { scrapFirst }) };
}

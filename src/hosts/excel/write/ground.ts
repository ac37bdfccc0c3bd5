// What must be known of a sheet before it is written to.
import { sameName } from "../../../workbook/address";
import { isOurPicture } from "../../../workbook/pictures";
import type { Change } from "../../../workbook/workbook";
import { BATCH_BYTES, packInOrder } from "../payload";
import { rangeAt } from "../ranges";
import { takesPictures } from "./pictures";
import { STEP_BYTES } from "./step";
import { type Ground, writtenArea } from "./write";

export interface SheetGround extends Ground {
  readonly oldPictures: readonly Excel.Shape[];
}

export async function readGround(context: Excel.RequestContext, changes: readonly Change[]): Promise<SheetGround[]> {
  const added = changes.flatMap((change) => (change.kind === "addSheet" ? change.sheet : []));
  const grounds = changes.map((change): SheetGround => {
    const isNew = "sheet" in change && added.some((sheet) => sameName(sheet, change.sheet));
    return { isNew, hasHiddenRows: false, oldPictures: [] };
  });
  const questions = changes.flatMap((change, index) => {
    const ask = grounds[index].isNew ? undefined : questionFor(context, change);
    return ask ? [{ index, ask }] : [];
  });
  for (const batch of packInOrder(questions, () => STEP_BYTES, BATCH_BYTES)) {
    const answers = batch.map(({ ask }) => ask());
    await context.sync();
    batch.forEach(({ index }, i) => (grounds[index] = { ...grounds[index], ...answers[i]() }));
  }
  return grounds;
}

type Question = () => () => Partial<SheetGround>;

function questionFor(context: Excel.RequestContext, change: Change): Question | undefined {
  if (change.kind === "pictures" && takesPictures()) {
    return () => {
      const shapes = context.workbook.worksheets.getItem(change.sheet).shapes.load("items/name");
      return () => ({ oldPictures: shapes.items.filter(({ name }) => isOurPicture(name)) });
    };
  }
  const area = change.kind === "write" ? writtenArea(change) : null;
  if (!area || area.bottom === area.top) return undefined;
  return () => {
    const range = rangeAt(context, area).load("rowHidden");
    // It is null where only some of the rows are hidden.
    return () => ({ hasHiddenRows: range.rowHidden !== false });
  };
}

import { pointsForCharacters } from "../../../workbook/sizes";
import type { Change, Skipped } from "../../../workbook/workbook";
import { hasExcelApi } from "../api-sets";
import { NOT_UNDOABLE, errorCode } from "../errors";
import { setHiddenName } from "../names";
import { BATCH_BYTES, packInOrder } from "../payload";
import { rangeOf } from "../ranges";
import { type Separators, separatorsFor } from "../separators";
import { type SheetGround, readGround } from "./ground";
import { type Drawing, drawingsOf, pictureSteps } from "./pictures";
import { printingSteps } from "./printing";
import { type Step, TINY_STEP_BYTES, smallStep } from "./step";
import { equalRectangles } from "./styles";
import { writeSteps } from "./write";

type Touch = Extract<Change, { kind: keyof typeof SKIPPED }>;
type SheetChange = Exclude<Change, { kind: "calculate" }>;

const SKIPPED = {
  pictures: "The pictures could not be drawn, so do not rely on any that this sheet shows.",
  printing: "This sheet could not be set up for printing.",
};

function sheetOf(change: SheetChange): string {
  return "area" in change ? change.area.sheet : change.sheet;
}

/** The sheets that `changes` write to. */
export function sheetsChanged(changes: readonly Change[]): string[] {
  return changes.flatMap((change) =>
    change.kind === "activate" || change.kind === "calculate" ? [] : sheetOf(change),
  );
}

/**
 * One sync for each few megabytes of changes, after one for what must be known of sheets that are not new. The finishing
 * touches go last in the same batch, so that one Undo takes back all of it.
 */
export async function applyChanges(context: Excel.RequestContext, changes: readonly Change[]): Promise<Skipped[]> {
  const formulas = changes.flatMap((change) => (change.kind === "name" ? (change.formula ?? []) : []));
  const separators = await separatorsFor(context, formulas);
  const [grounds, drawings] = await Promise.all([readGround(context, changes), Promise.all(changes.map(drawingsOf))]);
  const all = changes.flatMap((change, i) =>
    stepsFor(change, grounds[i], drawings[i].drawn, separators).map((step) => ({ change, step })),
  );
  let steps = [...all.filter(({ change }) => !isTouch(change)), ...all.filter(({ change }) => isTouch(change))];
  const skipped = drawings.flatMap(({ missing }) => missing);
  while (steps.length > 0) {
    const [batch] = packInOrder(steps, ({ step }) => step.bytes, BATCH_BYTES);
    const refusal = await send(context, batch);
    if (refusal)
      skipped.push({ kind: refusal.touch.kind, note: `${SKIPPED[refusal.touch.kind]} Excel said: ${refusal.message}` });
    const done = refusal ? steps.map(({ change }) => change).lastIndexOf(refusal.touch) + 1 : batch.length;
    steps = steps.slice(done);
  }
  return skipped;
}

function isTouch(change: Change): change is Touch {
  return change.kind in SKIPPED;
}

/**
 * Resolves to the finishing touch that Excel refused, if any: with no printer, for one, it may. The cells are then
 * written, but not read back.
 */
async function send(
  context: Excel.RequestContext,
  batch: readonly { change: Change; step: Step }[],
): Promise<{ touch: Touch; message: string } | undefined> {
  const { worksheets } = context.workbook;
  const checks = batch.map(({ change, step }, index) => {
    if (isTouch(change)) context.trace(`${index}`);
    if (change.kind === "calculate") return step.queue(worksheets.getActiveWorksheet());
    return step.queue(change.kind === "addSheet" ? worksheets.add(change.sheet) : worksheets.getItem(sheetOf(change)));
  });
  const refusal = await context.sync().then(
    () => undefined,
    (error: OfficeExtension.Error) => {
      const reached = batch[Number(error.traceMessages?.at(-1))]?.change;
      if (!reached || !isTouch(reached) || errorCode(error) === NOT_UNDOABLE) throw error;
      return { touch: reached, message: error.message };
    },
  );
  if (!refusal) for (const check of checks) check?.();
  return refusal;
}

function stepsFor(change: Change, ground: SheetGround, drawings: readonly Drawing[], separators: Separators): Step[] {
  switch (change.kind) {
    case "addSheet":
      return [
        smallStep((sheet) => {
          if (hasExcelApi("1.8")) sheet.showGridlines = change.gridlines;
          if (change.hidden) sheet.visibility = "Hidden";
        }),
      ];
    case "calculate":
      return [smallStep(({ context }) => context.workbook.application.calculate("Recalculate"))];
    case "activate":
      return [smallStep((sheet) => sheet.activate())];
    case "clear":
      return [smallStep((sheet) => rangeOf(sheet, change.area).clear("All"))];
    case "write":
      return writeSteps(change, ground);
    case "columnWidths":
      return change.widths.map((width, column) =>
        smallStep((sheet) => {
          const cell = rangeOf(sheet, { top: 0, bottom: 0, left: column, right: column });
          cell.format.columnWidth = pointsForCharacters(width);
        }),
      );
    case "rowHeights":
      return heightSteps(change.heights);
    case "pictures":
      return pictureSteps(drawings, ground.oldPictures);
    case "printing":
      return printingSteps(change);
    case "name":
      return [smallStep((sheet) => setHiddenName(sheet, change, separators))];
  }
}

function heightSteps(heights: readonly (number | undefined)[]): Step[] {
  return equalRectangles(heights.map((height) => [height])).map(({ value, ...rows }) =>
    smallStep((sheet) => (rangeOf(sheet, rows).format.rowHeight = value), TINY_STEP_BYTES),
  );
}

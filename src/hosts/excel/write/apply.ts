import { sameName } from "../../../workbook/address";
import type { Change, Skipped } from "../../../workbook/workbook";
import { hasExcelApi } from "../api-sets";
import { setHiddenName } from "../names";
import { BATCH_BYTES, packInOrder } from "../payload";
import { rangeAt, rangeOf } from "../ranges";
import { type Separators, separatorsFor } from "../separators";
import { placePictures } from "./pictures";
import { setUpPrinting } from "./printing";
import { STEP_BYTES, type Step, smallStep } from "./step";
import { pointsForCharacters } from "./styles";
import { type Ground, writeSteps, writtenArea } from "./write";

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

/** One sync for each few megabytes of changes, after those for separators and hidden rows where they matter. */
export async function applyChanges(context: Excel.RequestContext, changes: readonly Change[]): Promise<void> {
  const formulas = changes.flatMap((change) => (change.kind === "name" ? (change.formula ?? []) : []));
  const separators = await separatorsFor(context, formulas);
  const grounds = await readGround(context, changes);
  const steps = changes.flatMap((change, i) =>
    stepsFor(change, grounds[i], separators).map((step) => ({ change, step })),
  );
  for (const batch of packInOrder(steps, ({ step }) => step.bytes, BATCH_BYTES)) {
    const { worksheets } = context.workbook;
    const checks = batch.map(({ change, step }) => {
      if (change.kind === "calculate") return step.queue(worksheets.getActiveWorksheet());
      return step.queue(
        change.kind === "addSheet" ? worksheets.add(change.sheet) : worksheets.getItem(sheetOf(change)),
      );
    });
    await context.sync();
    for (const check of checks) check?.();
  }
}

/** Each in batches of its own, since the cells are complete without it: with no printer, for one, Excel may refuse. */
export async function applyFinishingTouches(changes: readonly Change[], options: Excel.RunOptions): Promise<Skipped[]> {
  const skipped: Skipped[] = [];
  for (const change of changes) {
    if (change.kind !== "pictures" && change.kind !== "printing") continue;
    await Excel.run(options, (context) =>
      change.kind === "pictures" ? placePictures(context, change) : setUpPrinting(context, change),
    ).catch(({ message }: Error) =>
      skipped.push({ kind: change.kind, note: `${SKIPPED[change.kind]} Excel said: ${message}` }),
    );
  }
  return skipped;
}

function stepsFor(change: Change, ground: Ground, separators: Separators): Step[] {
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
    case "pictures":
    case "printing":
      return [];
    case "name":
      return [smallStep((sheet) => setHiddenName(sheet, change, separators))];
  }
}

async function readGround(context: Excel.RequestContext, changes: readonly Change[]): Promise<Ground[]> {
  const added = changes.flatMap((change) => (change.kind === "addSheet" ? change.sheet : []));
  const isNew = changes.map(
    (change) => change.kind === "write" && added.some((sheet) => sameName(sheet, change.sheet)),
  );
  const doubtful = changes.flatMap((change, index) => {
    const area = change.kind === "write" && !isNew[index] ? writtenArea(change) : null;
    return area && area.bottom > area.top ? [{ index, area }] : [];
  });
  const hidden = new Set<number>();
  for (const batch of packInOrder(doubtful, () => STEP_BYTES, BATCH_BYTES)) {
    const ranges = batch.map(({ area }) => rangeAt(context, area).load("rowHidden"));
    await context.sync();
    // It is null where only some of the rows are hidden.
    batch.forEach(({ index }, i) => ranges[i].rowHidden !== false && hidden.add(index));
  }
  return changes.map((_, index) => ({ isNew: isNew[index], hasHiddenRows: hidden.has(index) }));
}

import { type SheetArea, cellCountOf } from "../../../workbook/address";
import type { Cell, SheetCells } from "../../../workbook/cells";
import type { Trials, Write } from "../../../workbook/workbook";
import { BATCH_BYTES } from "../payload";
import { rangeAt } from "../ranges";
import { readGround } from "./ground";
import { TINY_STEP_BYTES } from "./step";
import { writeSteps } from "./write";

const VALUE_BYTES = 24;

/** One batch, with as many of the trials as it can hold. */
export async function tryOut(
  context: Excel.RequestContext,
  { trials, watched, undoing }: Trials,
): Promise<SheetCells[][]> {
  const grounds = new Map((await readGround(context, undoing)).map((ground, index) => [undoing[index].sheet, ground]));
  const checks: (void | (() => void))[] = [];
  let bytes = 0;
  /** Adds to the size at once, and queues the changes when its result is called. */
  const prepare = (changes: readonly Write[]): (() => void) => {
    const steps = changes.flatMap((change) =>
      writeSteps(change, grounds.get(change.sheet)!).map((step) => [change.sheet, step] as const),
    );
    bytes += steps.reduce((sum, [, step]) => sum + step.bytes, 0);
    return () => {
      for (const [sheet, step] of steps) checks.push(step.queue(context.workbook.worksheets.getItem(sheet)));
      context.workbook.application.calculate("Recalculate");
    };
  };
  const undo = prepare(undoing);
  const answers: (() => SheetCells)[][] = [];
  for (const changes of trials) {
    const make = prepare(changes);
    bytes += watched.length * TINY_STEP_BYTES + cellCountOf(watched) * VALUE_BYTES;
    if (bytes > BATCH_BYTES && answers.length > 0) break;
    make();
    answers.push(watched.map((area) => askForValues(context, area)));
  }
  undo();
  await context.sync();
  for (const check of checks) check?.();
  return answers.map((ofTrial) => ofTrial.map((answer) => answer()));
}

function askForValues(context: Excel.RequestContext, area: SheetArea): () => SheetCells {
  const range = rangeAt(context, area).load("values");
  return () => {
    const rows: Cell[][] = [];
    range.values.forEach((line, i) =>
      line.forEach((value, j) => {
        if (value !== "") (rows[area.top + i] ??= [])[area.left + j] = { value };
      }),
    );
    return { sheet: area.sheet, rows };
  };
}

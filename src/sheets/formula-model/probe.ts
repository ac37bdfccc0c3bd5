// Reads cells whose functions we do not know by having Excel calculate them: once for each decision, and then at
// further points to see that they are linear.
import type { Linear } from "../../input/formulas/linearizer";
import { decisionsOf } from "../../model/parts/values";
import type { Plan, Term, Variable } from "../../model/problem";
import { readCellNumber } from "../../numbers/cell-number";
import { ONE, ZERO, add, ceiling, isZero, rational, subtract, toNumber } from "../../numbers/rational";
import type { SheetArea } from "../../workbook/address";
import { type CellWrite, cellChanges, putBack } from "../../workbook/cell-writes";
import type { CellValue } from "../../workbook/cells";
import { type Fault, FaultError, withFaults } from "../../workbook/fault";
import { requireSheet, runsOf } from "../../workbook/sheets";
import { waitingForCellEdit } from "../../workbook/waiting-for-cell-edit";
import type { Outline, Workbook } from "../../workbook/workbook";
import type { RunLimits } from "../kind";
import type { FormulaModel } from "./model";
import { canRestore, contentsWrites, forgetChanges, keepChanges, readContents } from "./previous-values";
import { agrees, valueOf } from "./write-back";

/** The largest value at each further point. A kink can lie at any scale. */
const SCALES = [3, 10, 100, 1000, 30_000, 1_000_000];
const NOT_PUT_BACK =
  'The decision cells may still hold trial values. Press "Restore previous values" to put yours back.';

/** Between two batches Stop is heard, and Excel is free for the user. */
const BATCH_MILLISECONDS = 2000;
const FIRST_BATCH = 16;
const MOST_IN_BATCH = 250;
const OUT_OF_TIME =
  "Reading this model by recalculating takes longer than the five minutes that Excel gives a ribbon button. The cells are as they were. Press Open planner and solve it there, where there is no such cap.";

/** The linear form of each of the model's unread cells. The decision cells end as they began. */
export async function probe(
  workbook: Workbook,
  outline: Outline,
  model: FormulaModel,
  limits: RunLimits = {},
): Promise<Linear[]> {
  const areas = model.formulas.decisions;
  const sheet = requireSheet(outline, model.sheet);
  const before = await readContents(workbook, outline, areas);
  const undoing = contentsWrites(areas, before);
  // Kept in the workbook first, since a batch can fail between a trial and its undoing.
  await workbook.apply(keepChanges(sheet, { areas, before, written: before }));
  const forget = async (): Promise<void> => {
    if (!canRestore(sheet)) await workbook.apply(forgetChanges(requireSheet(await workbook.outline(), sheet.name)));
  };
  try {
    const forms = await measure(model, (count, pointAt) => tryPoints(workbook, model, undoing, limits, count, pointAt));
    await forget();
    return forms;
  } catch (error) {
    await putBack(waitingForCellEdit(workbook), undoing).catch((failure: unknown) => {
      throw withFaults(failure, (faults) => [...faults, { cell: areas[0], message: NOT_PUT_BACK }]);
    });
    await forget();
    throw error;
  }
}

/** The unread cells' values at each point, in turn. Each batch of trials ends by putting the planner's values back. */
async function* tryPoints(
  workbook: Workbook,
  model: FormulaModel,
  undoing: readonly CellWrite[],
  { signal, deadline = Infinity }: RunLimits,
  count: number,
  pointAt: (index: number) => Plan,
): AsyncGenerator<number[]> {
  const unread = model.formulas.unread;
  const { areas: watched, pick } = runsOf(unread);
  for (let done = 0, size = FIRST_BATCH, pace = 0; done < count;) {
    const started = Date.now();
    if (started + pace * Math.min(size, count - done) >= deadline) throw new FaultError([{ message: OUT_OF_TIME }]);
    const points = Array.from({ length: Math.min(size, count - done) }, (_, index) => pointAt(done + index));
    const trials = points.map((point, at) =>
      cellChanges(
        model.variables.flatMap(({ label }, index): CellWrite[] =>
          point[index] === points[at - 1]?.[index] ? [] : [[label, { value: toNumber(point[index]) }]],
        ),
      ),
    );
    if (!workbook.tryOut) throw new Error("This host cannot calculate.");
    const answers = await workbook.tryOut({ trials, watched, undoing: cellChanges(undoing) });
    if (signal?.aborted)
      throw new FaultError([{ message: "Stopped while reading the model. The cells are as they were." }]);
    done += answers.length;
    pace = Math.max(1, Date.now() - started) / answers.length;
    size = Math.max(1, Math.min(MOST_IN_BATCH, Math.floor(BATCH_MILLISECONDS / pace)));
    for (const read of answers) yield pick(read).map((cell, index) => asNumber(cell?.value ?? 0, unread[index]));
  }
}

async function measure(
  model: FormulaModel,
  valuesAt: (count: number, pointAt: (index: number) => Plan) => AsyncIterable<number[]>,
): Promise<Linear[]> {
  const unread = model.formulas.unread;
  const variables = decisionsOf(model.problem);
  const further = furtherPoints(variables);
  // The origin, then one of each decision by itself, then the further points.
  const pointAt = (index: number): Plan =>
    further[index - 1 - variables.length] ?? variables.map((_, variable) => (variable === index - 1 ? ONE : ZERO));
  let forms: (Linear & { terms: Term[]; noisy: boolean })[] = [];
  let index = 0;
  for await (const values of valuesAt(1 + variables.length + further.length, pointAt)) {
    if (index === 0) {
      forms = values
        .map((value) => readCellNumber(value))
        .map(({ value, noisy }) => ({ constant: value, noisy, terms: [], dependsOnVariables: true }));
    } else if (index <= variables.length) {
      forms.forEach((form, cell) => {
        const { value, noisy } = readCellNumber(values[cell]);
        const coefficient = subtract(value, form.constant);
        if (!isZero(coefficient)) form.terms.push({ variable: index - 1, coefficient });
        form.noisy ||= noisy;
      });
    } else refuseNonlinear(forms, pointAt(index), values, unread);
    index++;
  }
  return forms;
}

function refuseNonlinear(
  forms: readonly Linear[],
  point: Plan,
  values: readonly number[],
  unread: readonly SheetArea[],
): void {
  const faults = forms.flatMap((form, index): Fault[] => {
    const { ours, size } = valueOf(form, point);
    if (agrees(values[index], ours, size)) return [];
    const message = `This cell is not linear in the decisions: for one trial plan Excel calculates ${values[index]}, where a linear formula would give ${ours}. Rewrite it with sums of decisions times fixed numbers.`;
    return [{ cell: unread[index], message }];
  });
  if (faults.length > 0) throw new FaultError(faults);
}

/** Each decision takes only values of its own kind, above its lower bound. Free ones take both signs. */
function furtherPoints(variables: readonly Variable[]): Plan[] {
  let seed = 1;
  const below = (limit: number): number => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  return SCALES.map((scale, round) =>
    variables.map(({ kind, lower }) => {
      if (kind === "binary") return rational(round === 0 ? 1 : below(2));
      const step = kind === "integer" ? rational(1 + below(scale)) : rational(1 + below(scale * 8), 8);
      if (!lower) return round % 2 === 0 ? subtract(ZERO, step) : step;
      return add(rational(ceiling(lower)), step);
    }),
  );
}

function asNumber(value: CellValue, cell: SheetArea): number {
  if (typeof value !== "string") return Number(value);
  const message = `For one trial plan this cell comes to "${value}" and not to a number, so it is not linear in the decisions. Rewrite it with sums of decisions times fixed numbers.`;
  throw new FaultError([{ cell, message }]);
}

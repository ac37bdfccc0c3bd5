// Reads cells whose functions we do not know by having Excel calculate them: once for each decision, and then at
// further points to see that they are linear.
import type { Linear } from "../../input/formulas/linearizer";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Plan, Term, Variable } from "../../model/problem";
import { readCellNumber } from "../../numbers/cell-number";
import { ONE, ZERO, add, ceiling, isZero, rational, subtract, toNumber } from "../../numbers/rational";
import type { SheetArea } from "../../workbook/address";
import { type CellWrite, cellChanges, putBack } from "../../workbook/cell-writes";
import type { CellValue } from "../../workbook/cells";
import { type Fault, FaultError, withFaults } from "../../workbook/fault";
import { createCellReader, requireSheet } from "../../workbook/sheets";
import { waitingForCellEdit } from "../../workbook/waiting-for-cell-edit";
import type { Outline, Workbook } from "../../workbook/workbook";
import { canRestore, contentsWrites, forgetChanges, keepChanges, readContents } from "./previous-values";
import { agrees, valueOf } from "./write-back";

/** The largest value at each further point. A kink can lie at any scale. */
const SCALES = [3, 10, 100, 1000, 30_000, 1_000_000];
const NOT_PUT_BACK =
  'The decision cells may still hold trial values. Press "Restore previous values" to put yours back.';

/** The linear form of each of the model's unread cells. The decision cells end as they began. */
export async function probe(
  workbook: Workbook,
  outline: Outline,
  model: SheetModel,
  signal?: AbortSignal,
): Promise<Linear[]> {
  const areas = model.formulas?.decisions ?? [];
  const sheet = requireSheet(outline, model.sheet);
  const before = await readContents(workbook, outline, areas);
  // Kept in the workbook first, in case the pane is closed halfway.
  await workbook.apply(keepChanges(sheet, { areas, before, written: before }));
  try {
    return await measure(workbook, model, signal);
  } finally {
    await putBack(waitingForCellEdit(workbook), contentsWrites(areas, before)).catch((error: unknown) => {
      throw withFaults(error, (faults) => [...faults, { cell: areas[0], message: NOT_PUT_BACK }]);
    });
    if (!canRestore(sheet)) await workbook.apply(forgetChanges(requireSheet(await workbook.outline(), sheet.name)));
  }
}

async function measure(workbook: Workbook, model: SheetModel, signal?: AbortSignal): Promise<Linear[]> {
  const unread = model.formulas?.unread ?? [];
  const { variables } = model.problem;
  const read = createCellReader(workbook, unread);
  let standing: Plan = [];
  async function valuesAt(point: Plan): Promise<number[]> {
    if (signal?.aborted)
      throw new FaultError([{ message: "Stopped while reading the model. The cells are as they were." }]);
    const writes = model.variables.flatMap(({ label }, index): CellWrite[] =>
      point[index] === standing[index] ? [] : [[label, { value: toNumber(point[index]) }]],
    );
    standing = point;
    await workbook.apply([...cellChanges(writes), { kind: "calculate" }]);
    return (await read()).map((cell, index) => asNumber(cell?.value ?? 0, unread[index]));
  }

  const origin = variables.map(() => ZERO);
  const forms = (await valuesAt(origin)).map((value) => {
    const { value: constant, noisy } = readCellNumber(value);
    return { constant, noisy, terms: [] as Term[], dependsOnVariables: true };
  });
  for (let variable = 0; variable < variables.length; variable++) {
    const values = await valuesAt(origin.map((zero, index) => (index === variable ? ONE : zero)));
    forms.forEach((form, index) => {
      const { value, noisy } = readCellNumber(values[index]);
      const coefficient = subtract(value, form.constant);
      if (!isZero(coefficient)) form.terms.push({ variable, coefficient });
      form.noisy ||= noisy;
    });
  }
  for (const point of furtherPoints(variables)) {
    const values = await valuesAt(point);
    const faults = forms.flatMap((form, index): Fault[] => {
      const { ours, size } = valueOf(form, point);
      if (agrees(values[index], ours, size)) return [];
      const message = `This cell is not linear in the decisions: for one trial plan Excel calculates ${values[index]}, where a linear formula would give ${ours}. Rewrite it with sums of decisions times fixed numbers.`;
      return [{ cell: unread[index], message }];
    });
    if (faults.length > 0) throw new FaultError(faults);
  }
  return forms;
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

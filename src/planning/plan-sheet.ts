import type { CutPlan } from "../engines/cutting/cut-plan";
import type { Solution } from "../model/solution";
import { FaultError } from "../workbook/fault";
import type { Workbook } from "../workbook/workbook";
import { type CutSheet, cutAndWrite, noOrderOn } from "./cut-sheet";
import type { Runner, RunControl } from "../runner/runner";
import { type InputKind, readInputOn } from "./read-input";
import { beginRun } from "./sheet-run";
import { type SolvedSheet, noModelOn, solveAndWrite } from "./solve-sheet";
import { loadOptions } from "../workbook/stored/options";

/** Solves or cuts, whichever the active sheet calls for. `asked` matters only where it holds both, or neither. */
export async function planSheet(
  workbook: Workbook,
  runner: Runner,
  asked: InputKind,
  control: RunControl<Solution | CutPlan> = {},
): Promise<SolvedSheet | CutSheet> {
  const { outline, sheet } = await beginRun(workbook);
  const found = await readInputOn(workbook, outline, sheet, asked);
  if (!found) throw asked === "model" ? noModelOn(sheet) : noOrderOn(sheet);
  if (found.kind === "faults") throw new FaultError(found.faults);
  if (found.kind === "order") return cutAndWrite(workbook, runner, sheet, found.input, control);
  return solveAndWrite(workbook, runner, found.model, loadOptions(sheet), control);
}

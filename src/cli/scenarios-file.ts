import { openWithSource } from "../hosts/file/open-file";
import { isModelFile } from "../input/files/model-file-names";
import { compareScenarios, writeComparison } from "../planning/scenarios/compare";
import { comparisonJson, objectiveOf } from "../planning/scenarios/comparison";
import { openScenarioSet } from "../planning/scenarios/read/cases";
import { comparisonReport } from "../planning/scenarios/report";
import { renderText } from "../report/layout/text";
import { FaultError, describeFault } from "../workbook/fault";
import { inputSheet, isScenariosSheet, isTypedByHand, scenariosSheetOf } from "../workbook/stored/sheet-links";
import type { Outline } from "../workbook/workbook";
import { EXIT, type Io, withProgress } from "./io";
import { withFlags } from "./load-input";
import { checkOutputPath, deliver } from "./output";
import type { PlanFlags } from "./plan-file";
import { groupFaults } from "../report/fault-groups";

/** `wholeplan scenarios`. Resolves to the exit code. */
export async function scenariosFile(path: string, flags: PlanFlags, io: Io): Promise<number> {
  if (isModelFile(path) || /\.[ct]sv$/i.test(path)) {
    throw new FaultError([{ message: `${path} cannot hold scenarios. Give a workbook with a Scenarios sheet.` }]);
  }
  const file = await openWithSource(path);
  const { workbook } = file;
  const name = flags.sheet ?? likeliestSheet(await workbook.outline());
  const first = await openScenarioSet(workbook, name);
  const set = (await withFlags(workbook, first.sheet, first.base.kind.command, flags))
    ? await openScenarioSet(workbook, name)
    : first;
  await checkOutputPath(flags.out, path, file);
  const comparison = await withProgress(io, (say) =>
    compareScenarios(workbook, set, io.runner, {
      timeLimitSeconds: flags.timeLimit,
      onProgress: ({ done, total, name }) => say?.(`Solving ${done + 1} of ${total}: ${name}`),
    }),
  );
  await deliver(io, flags, {
    report: () => renderText(comparisonReport(comparison)),
    json: () => comparisonJson(comparison),
    withResults: async () => {
      await writeComparison(workbook, comparison);
      return file;
    },
  });
  const faults = comparison.cases.flatMap((each) => each.faults ?? []);
  const distinct = new Map(faults.map((fault) => [describeFault(fault), fault]));
  for (const fault of groupFaults([...distinct.values()])) io.error(`${describeFault(fault)}\n`);
  if (comparison.cases.some(({ isFailure }) => isFailure)) return EXIT.failure;
  if (faults.length > 0) return EXIT.badInput;
  return comparison.cases.some(objectiveOf) ? EXIT.ok : EXIT.noPlan;
}

/** The active sheet if it has scenarios, else the first Scenarios sheet. */
function likeliestSheet(outline: Outline): string {
  const active = inputSheet(outline);
  if (isTypedByHand(active) || scenariosSheetOf(outline, active.name)) return outline.activeSheet;
  return (outline.sheets.find((sheet) => isScenariosSheet(sheet) || isTypedByHand(sheet)) ?? active).name;
}

import type { OpenedFile } from "../hosts/file/open-file";
import type { Answer } from "../model/answer";
import type { SolveOptions } from "../model/options";
import { showNumber } from "../numbers/number-format";
import { solveInput, writeResult } from "../planning/plan-sheet";
import type { Command } from "../planning/read-sheet";
import { groupFaults } from "../report/fault-groups";
import { renderText } from "../report/layout/text";
import { doubtsJson } from "../report/verdict";
import type { Solved } from "../sheets/kind";
import { describeWithAnswers, listsJson } from "./choice-flags";
import { EXIT, type Io, withProgress } from "./io";
import { type InputFlags, type InputInCells, loadInput } from "./load-input";
import type { Extra, ExtraFlags } from "./extras";
import { type OutputFlags, checkOutputPath, deliver, isWorkbookName } from "./output";

export interface PlanFlags
  extends
    InputFlags,
    OutputFlags,
    ExtraFlags,
    Partial<Pick<SolveOptions, "method" | "rowRule" | "cutLimit" | "allOptima">> {
  readonly timeLimit?: number;
  readonly certificate?: string;
}

/** `wholeplan solve` and `wholeplan cut`. Resolves to the exit code. */
export async function planFile(command: Command, path: string, flags: PlanFlags, io: Io): Promise<number> {
  const { read, stored, file, inCells } = await loadInput(path, command, flags);
  // Before the solve, which may be long.
  await checkOutputPath(flags.out, path, file, read.kind.flatList !== undefined);
  const { certificate } = flags;
  if (certificate !== undefined) await (await import("./certificates")).checkCertificatePath(certificate, path);
  const target = isWorkbookName(flags.out) ? await inCells() : undefined;
  const options = {
    ...stored,
    method: flags.method ?? stored.method,
    rowRule: flags.rowRule ?? stored.rowRule,
    timeLimitSeconds: flags.timeLimit ?? stored.timeLimitSeconds,
    cutLimit: flags.cutLimit ?? stored.cutLimit,
    allOptima: flags.allOptima ?? stored.allOptima,
  };
  const asksMore = flags.explain || flags.whatMore || flags.sweep;
  const extrasOf = asksMore ? (await import("./extras")).extrasFor(read, options, flags, io) : undefined;
  const { kind, input, answer } = await withProgress(io, (say) => {
    say?.("Solving…");
    return solveInput(read, io.runner, options, { onProgress: say && ((soFar) => say(describeProgress(soFar))) });
  });
  const extras = (await extrasOf?.(answer)) ?? [];
  await deliver(io, flags, {
    report: () =>
      renderText([
        ...kind.blocks(input, answer, { solvedAt: new Date(), inputs: kind.fingerprint(input) }),
        ...extras.flatMap(({ blocks }) => blocks),
      ]),
    json: () =>
      Object.assign(
        { ...kind.json(input, answer), notes: input.notes, doubts: doubtsJson(input.doubts), lists: listsJson(input) },
        ...extras.map(({ json }) => json),
      ),
    flatList: () => kind.flatList?.table(input, answer, "file") ?? null,
    withResults: target && (() => withResults(target, answer, extras)),
  });
  if (certificate !== undefined)
    await (await import("./certificates")).saveCertificate(certificate, { kind, input, answer }, options, io);
  // The report has the doubts too, but not how to settle them here.
  for (const doubt of flags.json ? [] : groupFaults(input.doubts ?? []))
    if (doubt.answers) io.error(`${describeWithAnswers(doubt)}\n`);
  return answer.objective ? EXIT.ok : EXIT.noPlan;
}

function describeProgress({ kind, input, answer }: Solved): string {
  const format = kind.goalFormat(input);
  const { objective, bound, seconds } = answer;
  const plan = objective ? `best so far ${showNumber(objective, format)}` : "no plan yet";
  return `${seconds.toFixed(1)} s: ${plan}${bound ? `, best possible ${showNumber(bound, format)}` : ""}`;
}

async function withResults(
  { file, read }: InputInCells,
  answer: Answer,
  extras: readonly Extra[],
): Promise<OpenedFile> {
  const planned = await writeResult(file.workbook, { ...read, answer });
  for (const extra of extras) await extra.write(file.workbook, planned);
  await file.workbook.apply([{ kind: "activate", sheet: planned.resultSheet }]);
  return file;
}

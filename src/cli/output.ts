import { extname } from "node:path";
import type { OpenedFile } from "../hosts/file/open-file";
import { FaultError } from "../workbook/fault";
import type { Io } from "./io";

export interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
}

interface Result {
  report(): string;
  json(): object;
  /** Writes the results into the workbook in memory. */
  withResults?(): Promise<OpenedFile>;
}

/** Prints the result, and saves a workbook or the readable report if asked to. */
export async function deliver(io: Io, { out, json }: OutputFlags, result: Result): Promise<void> {
  const output = json ? JSON.stringify(result.json(), null, 2) : result.report();
  // Printed first, so that a failure to save does not lose the result.
  io.out(`${output.trimEnd()}\n`);
  if (out === undefined) return;
  const { saveFile } = await import("../hosts/file/save-file");
  if (!result.withResults || !isWorkbookName(out)) return saveFile(out, json ? result.report() : output);
  const { copyOf } = await import("../hosts/file/workbook-copy");
  await saveFile(out, await copyOf(await result.withResults()));
}

export function isWorkbookName(out: string | undefined): boolean {
  return /\.xls[xm]$/i.test(out ?? "");
}

/** `file` is the input, unless that is a model file. */
export async function checkOutputPath(out: string | undefined, input: string, file?: OpenedFile): Promise<void> {
  if (out === undefined) return;
  if (out.trim() === "")
    throw new FaultError([{ message: "Give --out a file name, such as plan.xlsx or report.txt." }]);
  const { checkOutput } = await import("../hosts/file/save-file");
  await checkOutput(out, input);
  const extension = extname(out).toLowerCase();
  // Excel refuses a workbook whose extension does not match its contents.
  const hasMacros = file?.zip !== undefined && extname(input).toLowerCase() === ".xlsm";
  const fitting = hasMacros ? ".xlsm" : ".xlsx";
  if (extension === fitting || extension === ".txt") return;
  if (!file && !/^\.(xls[xmb]?|ods|[ct]sv|lp|mps)$/.test(extension)) return;
  const workbook = hasMacros ? "a copy that keeps the macros" : "a workbook";
  const message = `In place of ${out}, give --out a name that ends in ${fitting} for ${workbook}, or in .txt for a text report.`;
  throw new FaultError([{ message }]);
}

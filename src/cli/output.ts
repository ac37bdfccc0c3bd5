import { extname } from "node:path";
import type { OpenedFile } from "../hosts/file/open-file";
import { FaultError } from "../workbook/fault";
import type { Io } from "./io";
import type { Table } from "../report/blocks";

export interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
}

interface Result {
  report(): string;
  json(): object;
  /** A sentence where it is too long, and `null` without a plan. */
  flatList?(): Table | string | null;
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
  if (isCsvName(out)) {
    const list = result.flatList?.();
    if (!list) return io.error(`There is no plan, so ${out} was not written.\n`);
    if (typeof list === "string") throw new FaultError([{ message: list }]);
    return saveFile(out, (await import("../report/layout/csv")).renderCsv(list));
  }
  if (!result.withResults || !isWorkbookName(out)) return saveFile(out, json ? result.report() : output);
  const { copyOf } = await import("../hosts/file/workbook-copy");
  await saveFile(out, await copyOf(await result.withResults()));
}

export function isWorkbookName(out: string | undefined): boolean {
  return /\.xls[xm]$/i.test(out ?? "");
}

function isCsvName(out: string): boolean {
  return /\.csv$/i.test(out);
}

/** `file` is the input, unless that is a model file. */
export async function checkOutputPath(
  out: string | undefined,
  input: string,
  file?: OpenedFile,
  hasFlatList = false,
): Promise<void> {
  if (out === undefined) return;
  if (out.trim() === "")
    throw new FaultError([{ message: "Give --out a file name, such as plan.xlsx or report.txt." }]);
  const { checkOutput } = await import("../hosts/file/save-file");
  await checkOutput(out, input);
  const extension = extname(out).toLowerCase();
  // Excel refuses a workbook whose extension does not match its contents.
  const hasMacros = file?.zip !== undefined && extname(input).toLowerCase() === ".xlsm";
  const fitting = hasMacros ? ".xlsm" : ".xlsx";
  if (extension === fitting || extension === ".txt" || (hasFlatList && isCsvName(out))) return;
  if (!file && !/^\.(xls[xmb]?|ods|[ct]sv|lp|mps)$/.test(extension)) return;
  const workbook = hasMacros ? "a copy that keeps the macros" : "a workbook";
  const message = `In place of ${out}, give --out a name that ends in ${fitting} for ${workbook}, ${hasFlatList ? "in .csv for the list of pieces, " : ""}or in .txt for a text report.`;
  throw new FaultError([{ message }]);
}

import { basename } from "node:path";
import { MemoryWorkbook } from "../hosts/file/memory-workbook";
import { type OpenedFile, openWithSource, readBytes } from "../hosts/file/open-file";
import { type FileModel, isModelFile, readModelFile } from "../input/files/model-file";
import type { SheetModel } from "../input/model/sheet-model";
import { DEFAULT_OPTIONS, type SolveOptions } from "../model/options";
import { loadOptions } from "../workbook/stored/options";
import { FaultError } from "../workbook/fault";
import { findModel } from "./find-input";

export interface ModelInCells {
  readonly file: OpenedFile;
  readonly model: SheetModel;
}

export interface LoadedModel {
  readonly model: FileModel;
  readonly stored: SolveOptions;
  /** Missing for a model file, which has no cells. */
  readonly file?: OpenedFile;
  /** The model in a workbook that can take its results. */
  inCells(): Promise<ModelInCells>;
}

/** A table has a cell for every coefficient, zeros too. */
const MOST_TABLE_CELLS = 250_000;

export async function loadModel(path: string, sheetName?: string): Promise<LoadedModel> {
  if (!isModelFile(path)) {
    const file = await openWithSource(path);
    const { model, sheet } = await findModel(file.workbook, sheetName);
    return { model, stored: loadOptions(sheet), file, inCells: async () => ({ file, model }) };
  }
  if (sheetName !== undefined) throw new FaultError([{ message: `${path} has no sheets. Leave out --sheet.` }]);
  const bytes = await readBytes(path);
  const model = readModelFile(basename(path), bytes);
  return { model, stored: DEFAULT_OPTIONS, inCells: () => asTable(path, bytes, model) };
}

async function asTable(path: string, bytes: Uint8Array, { problem }: FileModel): Promise<ModelInCells> {
  const refusal = (reason: string): FaultError =>
    new FaultError([{ message: `${path} ${reason}. Give --out a name that ends in .txt, or use --json.` }]);
  const { variables, constraints } = problem;
  if (variables.length * constraints.length > MOST_TABLE_CELLS) throw refusal("is too large for a model table");
  const { importModel } = await import("../planning/model/import-model");
  const workbook = new MemoryWorkbook([], "");
  const { model } = await findModel(workbook, await importModel(workbook, basename(path), bytes));
  if (model.variables.length !== variables.length || model.constraints.length !== constraints.length) {
    throw refusal("cannot be laid out as a model table");
  }
  return { file: { workbook }, model };
}

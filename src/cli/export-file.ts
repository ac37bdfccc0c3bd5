import { extname } from "node:path";
import { checkOutput, saveFile } from "../hosts/file/save-file";
import { exportModel } from "../planning/model/export-model";
import { isModel } from "../sheets/model/kind";
import { FaultError } from "../workbook/fault";
import { EXIT } from "./io";
import { loadInput } from "./load-input";

export interface ExportFlags {
  readonly sheet?: string;
  readonly out: string;
}

/** `wholeplan export`. Resolves to the exit code. */
export async function exportFile(path: string, { sheet, out }: ExportFlags): Promise<number> {
  const format = extname(out).slice(1).toLowerCase();
  if (format !== "lp" && format !== "mps") {
    throw new FaultError([{ message: "Give --out a name that ends in .lp or .mps, such as model.lp." }]);
  }
  const { read } = await loadInput(path, "solve", sheet);
  if (!isModel(read)) throw new FaultError([{ message: `A ${read.kind.title} cannot be exported.` }]);
  await checkOutput(out, path);
  await saveFile(out, exportModel(read.input, format).text);
  return EXIT.ok;
}

import { extname } from "node:path";
import { checkOutput, saveFile } from "../hosts/file/save-file";
import { FaultError } from "../workbook/fault";
import { describeWithAnswers } from "./choice-flags";
import { EXIT, type Io } from "./io";
import { type InputFlags, loadInput } from "./load-input";

export interface ExportFlags extends InputFlags {
  readonly out: string;
}

/** `wholeplan export`. Resolves to the exit code. */
export async function exportFile(path: string, flags: ExportFlags, io: Io): Promise<number> {
  const { out } = flags;
  const format = extname(out).slice(1).toLowerCase();
  if (format !== "lp" && format !== "mps") {
    throw new FaultError([{ message: "Give --out a name that ends in .lp or .mps, such as model.lp." }]);
  }
  const { read } = await loadInput(path, "solve", flags);
  if (!read.kind.exported) throw new FaultError([{ message: `A ${read.kind.title} cannot be exported.` }]);
  await checkOutput(out, path);
  await saveFile(out, (await read.kind.exported(read.input, format)).text);
  for (const doubt of read.input.doubts ?? []) io.error(`${describeWithAnswers(doubt)}\n`);
  return EXIT.ok;
}

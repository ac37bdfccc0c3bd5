import { groupThousands } from "../../numbers/format";
import { LIMITS, sizeOf } from "../../model/size-limits";
import { FaultError } from "../../workbook/fault";
import { refuseLargeFile, refuseLargeModel } from "../../workbook/too-large";
import { readCanonicalText } from "./canonical-text";
import { decodeText } from "./decode-text";
import { readLp } from "./lp/read-lp";
import { MODEL_FILE_EXTENSIONS, type ModelFileExtension, extensionOf } from "./model-file-names";
import { readMps } from "./mps/read-mps";
import type { SheetModel } from "../model/sheet-model";

const READERS: Readonly<Record<ModelFileExtension, (text: string) => Pick<SheetModel, "problem" | "notes">>> = {
  ".lp": readLp,
  ".mps": readMps,
  ".txt": readCanonicalText,
};

function hasMore(text: string, pattern: RegExp, most: number): boolean {
  if (text.length <= most) return false;
  let count = 0;
  while (count <= most && pattern.test(text)) count++;
  return count > most;
}

/** `sheet` is the file's name, less the extension. Throws a `FaultError` that names each line at fault. */
export function readModelFile(fileName: string, bytes: Uint8Array): SheetModel {
  const refusal = (problem: string): FaultError => new FaultError([{ message: `${fileName} ${problem}` }]);
  const extension = extensionOf(fileName);
  if (!extension) throw refusal(`is not a model file. Choose one that ends in ${MODEL_FILE_EXTENSIONS.join(" or ")}.`);
  refuseLargeFile(fileName, bytes.length);
  const text = decodeText(bytes);
  if (text === null) throw refusal("is not text that Wholeplan can read. Save it as plain text in UTF-8.");
  if (hasMore(text, /\r?\n|\r/g, LIMITS.lines) || hasMore(text, /\S+/g, LIMITS.words)) {
    const most = `${groupThousands(LIMITS.lines)} lines or ${groupThousands(LIMITS.words)} words`;
    throw refusal(`has more than ${most}, the most that Wholeplan reads. Split it into smaller models.`);
  }
  const model = READERS[extension](text);
  refuseLargeModel(sizeOf(model.problem));
  return { sheet: fileName.slice(0, -extension.length) || fileName, ...model, variables: [], constraints: [] };
}

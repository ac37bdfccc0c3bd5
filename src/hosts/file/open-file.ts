import { decodeText } from "../../input/files/decode-text";
import { MODEL_FILE_EXTENSIONS } from "../../input/files/model-file-names";
import { LIMITS } from "../../model/size-limits";
import { groupThousands } from "../../numbers/format";
import { SHEET_ROWS } from "../../workbook/address";
import { type SheetCells, forEachCell } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { freeSheetName } from "../../workbook/sheets";
import { refuseLargeFile } from "../../workbook/too-large";
import { readCsv } from "./csv";
import { DamagedFileError } from "./damaged";
import { MemoryWorkbook } from "./memory-workbook";
import { readFile, stat } from "node:fs/promises";
import { parse } from "node:path";

export interface OpenedFile {
  readonly workbook: MemoryWorkbook;
  /** A workbook file's bytes, as they were when it was read. */
  readonly zip?: Uint8Array;
  /** A CSV file's cells, before any change. */
  readonly text?: SheetCells;
}

const WORKBOOK_EXTENSIONS = [".xlsx", ".xlsm"];
const TEXT_EXTENSIONS = [".csv", ".tsv"];
/** Model files are among them, though they are not opened as workbooks. */
export const INPUT_EXTENSIONS = [...WORKBOOK_EXTENSIONS, ...TEXT_EXTENSIONS, ...MODEL_FILE_EXTENSIONS];
const ZIP_SIGNATURE = [0x50, 0x4b, 0x03, 0x04];
/** Both .xls files and workbooks with a password begin so. */
const COMPOUND_FILE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: "does not exist. Check its name and folder.",
  EISDIR: "is a folder. Name a file in it.",
  EACCES: "may not be read. Check its permissions.",
  EBUSY: "is locked by another program. Close it there and try again.",
};

export async function readBytes(path: string): Promise<Uint8Array> {
  const found = await stat(path).catch(() => null);
  if (found) refuseLargeFile(path, found.size);
  return readFile(path).catch((error: NodeJS.ErrnoException) => {
    const problem = READ_FAILURES[error.code ?? ""] ?? `cannot be read: ${error.message}`;
    throw new FaultError([{ message: `${path} ${problem}` }]);
  });
}

/** A copy in memory of a workbook or a CSV file, whose one sheet is named after it. The file is never changed. */
export async function openWithSource(path: string): Promise<OpenedFile> {
  return openBytes(path, await readBytes(path));
}

export async function openBytes(path: string, bytes: Uint8Array): Promise<OpenedFile> {
  const refusal = (problem: string): FaultError => new FaultError([{ message: `${path} ${problem}` }]);
  const { name, ext } = parse(path);
  const extension = ext.toLowerCase();
  const beginsWith = (signature: readonly number[]): boolean => signature.every((byte, index) => bytes[index] === byte);

  if (![...WORKBOOK_EXTENSIONS, ...TEXT_EXTENSIONS].includes(extension)) {
    throw refusal(
      `is not a kind of file that Wholeplan reads. Save it as ${INPUT_EXTENSIONS.slice(0, -1).join(", ")} or ${INPUT_EXTENSIONS.at(-1)}.`,
    );
  }
  if (bytes.length === 0) throw refusal("is empty. Save the table in it and try again.");
  if (beginsWith(COMPOUND_FILE_SIGNATURE)) {
    throw refusal("has a password or is in the old .xls format. Save it as .xlsx without a password.");
  }
  if (WORKBOOK_EXTENSIONS.includes(extension) || beginsWith(ZIP_SIGNATURE)) {
    const { readXlsx } = await import("./xlsx");
    try {
      return { workbook: await readXlsx(path, bytes), zip: bytes };
    } catch (error) {
      if (!(error instanceof DamagedFileError)) throw error;
      throw refusal(
        `is damaged or is not an Excel workbook (${error.message}). Open it in Excel and save it again as .xlsx.`,
      );
    }
  }
  const text = decodeText(bytes);
  if (text === null) throw refusal('is not text that Wholeplan can read. Save it from Excel as "CSV UTF-8".');
  if (text.trim() === "") throw refusal("is empty. Save the table in it and try again.");
  if (hasTooManyFields(text)) {
    const most = `${groupThousands(LIMITS.cellsRead)} cells, blank ones included, or ${groupThousands(SHEET_ROWS)} lines`;
    throw refusal(`has more than ${most}. Keep only the table in it, or write the model as an LP file.`);
  }
  const cells = readCsv(freeSheetName({ sheets: [], names: [], activeSheet: "" }, name) || "Sheet1", text);
  let filled = 0;
  forEachCell(cells, () => filled++);
  if (filled > LIMITS.fileCells) {
    const most = `${groupThousands(LIMITS.fileCells)} filled cells, the most that Wholeplan reads`;
    throw refusal(`has more than ${most}. Leave zeros blank, or write the model as an LP file.`);
  }
  return { workbook: new MemoryWorkbook([cells]), text: cells };
}

/** Counted before parsing, and so by the commonest mark that could be the separator. */
function hasTooManyFields(text: string): boolean {
  const countOf = (mark: string): number => {
    let count = 0;
    for (let at = text.indexOf(mark); at >= 0 && count <= LIMITS.cellsRead; at = text.indexOf(mark, at + 1)) count++;
    return count;
  };
  const lines = countOf("\n") || countOf("\r");
  return lines > SHEET_ROWS || [...",;\t|"].some((mark) => lines + countOf(mark) > LIMITS.cellsRead);
}

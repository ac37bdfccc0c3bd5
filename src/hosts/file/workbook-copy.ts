import { FaultError } from "../../workbook/fault";
import { DamagedFileError } from "./damaged";
import type { OpenedFile } from "./open-file";
import { staleFormulas } from "./xlsx-out/stale-formulas";
import { textSheetChanges } from "./xlsx-out/text-sheet";
import { writeXlsx } from "./xlsx-out/write-xlsx";
import type { PngOf } from "./xlsx-out/drawing";

/** The bytes of a workbook that holds the file's contents and every change made since it was opened. */
export async function copyOf({ workbook, zip, text }: OpenedFile, given?: PngOf): Promise<Uint8Array> {
  const hasPictures = workbook.changes.some((change) => change.kind === "pictures" && change.pictures.length > 0);
  const pngOf = given ?? (hasPictures ? await (await import("./rasterize")).loadRasterizer() : undefined);
  if (!zip) return writeXlsx(undefined, [...(text ? textSheetChanges(text) : []), ...workbook.changes], [], pngOf);
  const stale = await staleFormulas(workbook, workbook.changes);
  try {
    return writeXlsx(zip, workbook.changes, stale, pngOf);
  } catch (error) {
    if (!(error instanceof DamagedFileError)) throw error;
    const message = `The workbook could not be copied (${error.message}). Open it in Excel, save it, and try again.`;
    throw new FaultError([{ message }]);
  }
}

import { writeXlsx } from "../../src/hosts/file/xlsx-out/write-xlsx";
import { wholeBook } from "./book-changes";
import type { StandInWorkbook } from "./workbook";

/** The workbook as a file, which `openXlsx` opens. */
export function saveXlsx({ book }: StandInWorkbook): Uint8Array {
  return writeXlsx(undefined, wholeBook(book), [], pngIn);
}

export const pngIn = ({ svg }) => Buffer.from(svg, "base64");

import { type RangeA1, parseA1Range, parseA1Ref, tokenize } from "@borgar/fx";
import { type Area, SHEET_COLUMNS, SHEET_ROWS, type SheetArea } from "./address";

const UNION_PUNCTUATION = /^[\s=(),]*$/;

/** The areas in `Sheet1!$A$1:$B$2,C3`; `null` if any part is `#REF!`, in another workbook, or no reference at all. */
export function parseAreas(formula: string, defaultSheet: string): SheetArea[] | null {
  const parts = tokenize(formula).map((token) => token.value);
  const references = parts.filter((part) => !UNION_PUNCTUATION.test(part));
  // Two references with only a space between them are an intersection.
  if (references.length !== parts.filter((part) => part === ",").length + 1) return null;
  const areas = references.map((reference) => parseArea(reference, defaultSheet));
  return areas.every((area) => area !== null) ? areas : null;
}

function parseArea(text: string, defaultSheet: string): SheetArea | null {
  const reference = parseA1Ref(text, { allowNamed: false });
  if (!reference || !("range" in reference)) return null;
  const [sheet = defaultSheet, ...more] = reference.context ?? [];
  if (more.length > 0 || sheet.includes(":")) return null;
  return { sheet, ...areaOfRange(reference.range) };
}

/** A whole row or column runs to the edge of the sheet. */
export function areaOfRange({ top, left, bottom, right }: Partial<RangeA1>): Area {
  return { top: top ?? 0, left: left ?? 0, bottom: bottom ?? SHEET_ROWS - 1, right: right ?? SHEET_COLUMNS - 1 };
}

/** `B3` or `B3:D7`, as a file gives it. */
export function areaOfAddress(address: string): Area {
  const { top, left, bottom, right } = parseA1Range(address) ?? {};
  return { top: top ?? 0, left: left ?? 0, bottom: bottom ?? top ?? 0, right: right ?? left ?? 0 };
}

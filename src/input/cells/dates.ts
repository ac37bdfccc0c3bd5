// Days as Excel counts them, from cells that hold a date or spell one.
import { parseDate } from "numfmt";
import type { Cell } from "../../workbook/cells";
import { textOf } from "./cell-text";

/** The same day twice, unless the text could have its day or its month first. */
export interface DayReadings {
  readonly dayFirst?: number;
  readonly monthFirst?: number;
}

const FIRST_DAY = Date.UTC(1899, 11, 30);
const DAY = 86_400_000;
const IN_FIGURES = /^(\d\d?)([./-])(\d\d?)\2(\d{4}|\d\d)\b/;

/** `2026-01-05`, or `undefined` for a number that is no day of the calendar. */
export function formatDay(day: number): string | undefined {
  const date = new Date(FIRST_DAY + Math.floor(day) * DAY);
  return day >= 1 && date.getUTCFullYear() < 10_000 ? date.toISOString().slice(0, 10) : undefined;
}

/** A text needs its year. */
export function dayReadingsOf(cell: Cell | undefined): DayReadings {
  const both = (day?: number): DayReadings => ({ dayFirst: day, monthFirst: day });
  if (typeof cell?.value === "number")
    return both(cell.isDate && formatDay(cell.value) ? Math.floor(cell.value) : undefined);
  const text = textOf(cell).replace(/[ T]\d\d?:\d\d.*/, "");
  const [, first, mark, second, year] = IN_FIGURES.exec(text) ?? [];
  if (!first)
    return both(
      /\d{4}|\d\W+\p{L}+\W+\d\d$/u.test(text) && /\D/.test(text)
        ? dayOf(text.replace(/^\d{4}-\d\d$/, "$&-01"))
        : undefined,
    );
  const [dayFirst, monthFirst] = [`${second}-${first}`, `${first}-${second}`].map((rest) =>
    dayOf(`${year.padStart(4, "20")}-${rest}`),
  );
  return mark === "." ? both(dayFirst) : { dayFirst, monthFirst };
}

function dayOf(text: string): number | undefined {
  const day = parseDate(text)?.value;
  return typeof day === "number" && formatDay(day) ? Math.floor(day) : undefined;
}

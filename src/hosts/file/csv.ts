import Papa from "papaparse";
import { looksLikeRelation } from "../../input/model/model-words";
import { looksNumeric } from "../../input/cells/number-reader";
import type { Cell, SheetCells } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";

const SEPARATORS = [",", ";", "\t", "|"];
const DECIMAL_MARKS: Readonly<Record<string, SheetCells["decimalMark"]>> = { ",": ".", ";": "," };
const SAMPLED_ROWS = 200;
const ERROR_VALUE = /^(#(N\/[AD]|NV|Н\/Д|[¡¿]?[\p{Lu}/0]+ ?[!?])|Err:\d{3})$/u;

/** Every value stays text: what `1,200` means is for the reader of the table to settle. */
export function readCsv(sheet: string, source: string): SheetCells {
  const text = source.replace(/\r+\n|\r/g, "\n");
  // Excel takes the separator from such a first line, and does not show it.
  const declared = /^"?sep=(.)"?[,;\t ]*\n/i.exec(text);
  const body = text.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? likeliestSeparator(body);
  const { data, errors } = Papa.parse<string[]>(body, { delimiter, newline: "\n" });
  if (errors.length > 0) {
    const line = body.slice(0, errors[0].index).split("\n").length + (declared ? 1 : 0);
    const message = "A quotation mark here is not closed where its cell ends. Close it or remove it.";
    throw new FaultError([{ line, message }]);
  }
  return { sheet, rows: data.map((fields) => fields.map(toCell)), decimalMark: DECIMAL_MARKS[delimiter] };
}

/** The one that sets most numbers and relations apart. Counting marks would take decimal commas for separators. */
function likeliestSeparator(text: string): string {
  const scores = SEPARATORS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text, {
      delimiter,
      newline: "\n",
      preview: SAMPLED_ROWS,
      skipEmptyLines: "greedy",
    });
    const cells = data.flatMap((fields) => (fields.length > 1 ? fields.map(toCell) : []));
    return cells.filter((cell) => looksNumeric(cell) || looksLikeRelation(cell)).length;
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

function toCell(field: string): Cell | undefined {
  // A space after the separator hides a field's quotes from the parser; ="…" is how exports keep text as text.
  const value = field.trim().replace(/^=?"([^"]*)"$/, "$1");
  if (value === "") return undefined;
  return ERROR_VALUE.test(value) ? { value, isError: true } : { value };
}

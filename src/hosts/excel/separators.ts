// A cell's formula always travels in English. A defined name's does not: desktop Excel reports it with the user's
// separators (office-js issue 2834), may demand them too (2891), and has no call that tells the list separator.
import { errorCode } from "./errors";

export interface Separators {
  readonly list: string;
  readonly decimal: string;
}

export const ENGLISH: Separators = { list: ",", decimal: "." };
const CONTINENTAL: Separators = { list: ";", decimal: "," };
const SWISS: Separators = { list: ";", decimal: "." };

/** A text, a quoted sheet, a table's column, an array, an error, a word or an address, a number, or one character. */
const TOKEN =
  /"(?:[^"]|"")*"|'(?:[^']|'')*'|\[(?:'.|[^'[\]])*\]|\{[^}]*\}|#¡?\p{L}+!|[\p{L}_\\$][\p{L}\p{N}_.$]*|\d+(?:\.\d+)?|./gsu;
const FOREIGN_ERROR = /^#(?!(REF|VALUE|NUM|NULL|SPILL|CALC)!).+!$/;
const PROBE = "wholeplan_probe";

function tokensOf(formula: string): string[] {
  return formula.match(TOKEN) ?? [];
}

export function holdsError(formula: string): boolean {
  return tokensOf(formula).some((token) => token.startsWith("#") && token.endsWith("!"));
}

/** In English a semicolon stands only in an array, and a comma before a number only among a function's arguments. */
function isLocal(tokens: readonly string[]): boolean {
  const isCall: boolean[] = [];
  return tokens.some((token, index) => {
    if (token === "(") isCall.push(/^[\p{L}_]/u.test(tokens[index - 1] ?? ""));
    if (token === ")") isCall.pop();
    const splitsNumber = token === "," && /^\d/.test(tokens[index - 1] ?? "") && /^\d/.test(tokens[index + 1] ?? "");
    return token === ";" || (splitsNumber && !isCall.at(-1) && tokens[index + 2] !== ":");
  });
}

/** Function names stay as they are. An error in another language is taken for the usual one, a lost reference. */
export function withEnglishSeparators(formula: string): string {
  const tokens = tokensOf(formula).map((token) => (FOREIGN_ERROR.test(token) ? "#REF!" : token));
  if (!isLocal(tokens)) return tokens.join("");
  return tokens.map((token) => (token === ";" ? "," : token === "," ? "." : token)).join("");
}

export function withSeparators(formula: string, { list, decimal }: Separators): string {
  return tokensOf(formula)
    .map((token) => (token === "," ? list : /^\d/.test(token) ? token.replace(".", decimal) : token))
    .join("");
}

/** What `names.add` wants for these formulas. Excel is tried out only if one of them has a separator. */
export async function separatorsFor(context: Excel.RequestContext, formulas: readonly string[]): Promise<Separators> {
  if (formulas.every((formula) => withSeparators(formula, CONTINENTAL) === formula)) return ENGLISH;
  const refusals: unknown[] = [];
  for (const separators of [ENGLISH, CONTINENTAL, SWISS]) {
    const { names } = context.workbook.worksheets.getActiveWorksheet();
    names.getItemOrNullObject(PROBE).delete();
    for (const formula of ["=$A$1,$A$2", "=0.5"]) names.add(PROBE, withSeparators(formula, separators)).delete();
    try {
      await context.sync();
      return separators;
    } catch (error) {
      if (errorCode(error) === "InvalidOperationInCellEditMode") throw error;
      refusals.push(error);
    }
  }
  throw refusals[0];
}

import { goalOf, columnWordOf, looksLikeRelation } from "../input/model/model-words";
import type { Problem, Variable } from "../model/problem";
import { countOf } from "../model/words";
import { insertPage } from "../sheets/insert-page";
import { modelTablePage } from "../sheets/model-table/page";
import { FaultError } from "../workbook/fault";
import type { Workbook } from "../workbook/workbook";

/** A sheet's 16,384 columns, less room for the labels, limits and results. */
const MOST_VARIABLES = 16_378;
/** A table has a formatted cell for every coefficient, zeros included, and is read whole at each solve. */
const MOST_CELLS = 500_000;
const MOST_NOTES = 10;

/** Adds a model file as a model table on a sheet of its own, and resolves to that sheet's name. */
export async function importModel(workbook: Workbook, fileName: string, bytes: Uint8Array): Promise<string> {
  const { readModelFile } = await import("../input/files/model-file");
  const { sheet, problem, notes } = readModelFile(fileName, bytes);
  refuseTooLarge(fileName, problem);
  const variables = problem.variables.map(withPlainName);
  const more = notes.length > MOST_NOTES ? [`The command line lists all ${notes.length} notes.`] : [];
  const introduction = [...notes.slice(0, MOST_NOTES), ...more, "Change the blue numbers and press Solve."].join(" ");
  const page = modelTablePage(`Model from ${fileName}`, introduction, { ...problem, variables });
  return insertPage(workbook, `${sheet} model`, page);
}

function refuseTooLarge(fileName: string, { variables, constraints }: Problem): void {
  if (variables.length <= MOST_VARIABLES && variables.length * constraints.length <= MOST_CELLS) return;
  const size = `${countOf(variables.length, "variable")} and ${countOf(constraints.length, "limit")}`;
  const room = `${countOf(MOST_VARIABLES, "variable")} and ${countOf(MOST_CELLS, "cell")}`;
  const message = `${fileName} has ${size}, and a model table holds at most ${room}. Solve it with the command line.`;
  throw new FaultError([{ message }]);
}

/** In quotes, a variable called Limit or Max is not taken for a part of the table. */
function withPlainName(variable: Variable): Variable {
  const cell = { value: variable.name };
  const isTableWord = columnWordOf(cell) || goalOf(cell) || looksLikeRelation(cell);
  return isTableWord ? { ...variable, name: `"${variable.name}"` } : variable;
}

// The CPLEX LP format.
import type { Relation } from "../../../model/problem";
import { ONE, type Rational, ZERO, compare, sign, subtract } from "../../../numbers/rational";
import { FaultError } from "../../../workbook/fault";
import { quote } from "../../cells/cell-text";
import {
  type Amount,
  type Column,
  type Draft,
  Refusal,
  type TextModel,
  addRow,
  columnNamed,
  emptyDraft,
  finishDraft,
  finiteLimit,
  recordRefusal,
  setBound,
  unsupported,
} from "../model-draft";
import { Cursor, mirrored, readAmount, readRelation, readSum, startsWithLimit } from "./expressions";
import { type Section, splitSections } from "./sections";

interface Reading extends Draft {
  readonly binaries: Set<Column>;
  /** Every row's label, wherever it stands, so that a row without one takes none of them. */
  readonly labels: ReadonlySet<string>;
  readonly rowNames: Set<string>;
}

const REFUSED = { semi: "semi-continuous variables", sos: "special ordered sets", functions: "nonlinear functions" };

export function readLp(text: string): TextModel {
  const [before, first, ...rest] = splitSections(text);
  if (before.tokens.length > 0 || (first?.kind !== "maximize" && first?.kind !== "minimize")) {
    const message = "An LP file starts with Maximize or Minimize. Only comments, which start with \\, may come first.";
    throw new FaultError([{ line: before.tokens[0]?.line ?? first?.line ?? 1, message }]);
  }
  const labels = rest.flatMap(({ tokens }) => tokens.filter(({ kind }) => kind === "label").map(({ text }) => text));
  const reading: Reading = { ...emptyDraft(), binaries: new Set(), labels: new Set(labels), rowNames: new Set() };
  reading.objective.sense = first.kind;
  readObjective(first, reading);
  for (const section of rest) readSection(section, reading);
  for (const column of reading.binaries) {
    if (!column.lower || sign(column.lower) < 0) column.lower = ZERO;
    if (!column.upper || compare(column.upper, ONE) > 0) column.upper = ONE;
  }
  if (rest.at(-1)?.kind !== "end") reading.notes.add("The file has no End line. Check that it is complete.");
  return finishDraft(reading);
}

function readObjective({ tokens, line }: Section, reading: Reading): void {
  const cursor = new Cursor(tokens);
  try {
    reading.objective.name = cursor.take("label")?.text ?? "";
    Object.assign(reading.objective, readSum(cursor, reading));
    if (cursor.peek()) throw cursor.expected("+ or -, or Subject To above the rows,");
  } catch (error) {
    recordRefusal(reading, cursor.peek(-1)?.line ?? cursor.peek()?.line ?? line, error);
  }
}

function readSection({ kind, line, tokens }: Section, reading: Reading): void {
  if (kind === "maximize" || kind === "minimize") {
    reading.faults.push({ line, message: "The file has an objective already. Keep only one." });
    return;
  }
  if (kind === "semi" || kind === "sos" || kind === "functions") {
    // Some programs write the heading even with nothing under it.
    if (tokens.length > 0) reading.faults.push({ line, message: unsupported(REFUSED[kind]) });
    return;
  }
  const cursor = new Cursor(tokens);
  while (cursor.peek()) {
    const start = cursor.at;
    try {
      if (kind === "rows") readRow(cursor, reading);
      else if (kind === "bounds") readBound(cursor, reading);
      else {
        const column = readVariable(cursor, reading);
        column.whole = true;
        if (kind === "binaries") reading.binaries.add(column);
      }
    } catch (error) {
      if (cursor.at === start) cursor.at++;
      recordRefusal(reading, tokens[cursor.at - 1].line, error);
      while (cursor.peek() && !cursor.startsLine()) cursor.at++;
    }
  }
}

function readRow(cursor: Cursor, reading: Reading): void {
  const name = rowName(cursor.take("label")?.text, reading);
  const sides = readLeadingLimit(cursor);
  const { coefficients, constant } = readSum(cursor, reading);
  readTrailingLimit(cursor, sides);
  if (cursor.peek() && !cursor.startsLine() && cursor.peek()?.kind !== "label") {
    if (cursor.peek()?.kind === "other") throw cursor.expected("the next row on a line of its own,");
    throw new Refusal(
      "A row ends with one number. Move variables left of the relation, and start a row on a new line.",
    );
  }
  const limits: [Rational | null, Rational | null] = [null, null];
  for (const [relation, amount] of sides) {
    const limit = finiteLimit(relation, amount);
    if (limit && relation !== "<=") limits[0] = subtract(limit, constant);
    if (limit && relation !== ">=") limits[1] = subtract(limit, constant);
  }
  addRow(reading, name, coefficients, limits);
}

function rowName(label: string | undefined, { labels, rowNames }: Reading): string {
  if (label && rowNames.has(label)) throw new Refusal(`There is a row ${quote(label)} already. Rename one of them.`);
  let name = label ?? `c${rowNames.size + 1}`;
  while (!label && labels.has(name)) name += "_";
  rowNames.add(name);
  return name;
}

function readBound(cursor: Cursor, reading: Reading): void {
  const sides = readLeadingLimit(cursor);
  const column = readVariable(cursor, reading);
  if (sides.length === 0 && cursor.peek()?.text.toLowerCase() === "free") {
    cursor.at++;
    sides.push([">=", "-infinity"], ["<=", "infinity"]);
  } else if (sides.length === 0 && cursor.peek()?.kind !== "relation") throw cursor.expected("<=, >=, = or free");
  else readTrailingLimit(cursor, sides);
  if (cursor.peek()?.kind === "other") throw cursor.expected("the next bound on a line of its own,");
  for (const [relation, amount] of sides) setBound(column, relation, amount);
}

function readLeadingLimit(cursor: Cursor): [Relation, Amount][] {
  if (!startsWithLimit(cursor)) return [];
  const amount = readAmount(cursor);
  return [[mirrored(readRelation(cursor)), amount]];
}

function readTrailingLimit(cursor: Cursor, sides: [Relation, Amount][]): void {
  if (sides.length > 0 && cursor.peek()?.kind !== "relation") return;
  const relation = readRelation(cursor);
  if (sides.length > 0 && (relation === "=" || sides[0][0] !== mirrored(relation)))
    throw new Refusal("Both relations of a range must point the same way, as in 2 <= x + y <= 5.");
  sides.push([relation, readAmount(cursor)]);
}

function readVariable(cursor: Cursor, reading: Reading): Column {
  const name = cursor.take("name");
  if (!name) throw cursor.expected("the name of a variable");
  if (!reading.columns.has(name.text))
    reading.notes.add(`On line ${name.line}, ${name.text} is in no row and not in the objective. Check its spelling.`);
  return columnNamed(reading, name.text);
}

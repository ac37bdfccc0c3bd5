import type { Relation } from "../../../model/problem";
import { ONE, type Rational, ZERO, abs, add, negate, sign, subtract } from "../../../numbers/rational";
import { quote } from "../../cells/cell-text";
import {
  type Amount,
  type Coefficients,
  type Column,
  type Draft,
  Refusal,
  type TextModel,
  addRow,
  asAmount,
  columnNamed,
  emptyDraft,
  finishDraft,
  finiteLimit,
  isInfinity,
  readDecimal,
  recordRefusal,
  setBound,
  unsupported,
} from "../model-draft";
import { type MpsRecord, NEGATED_MAXIMUM, SENSE, type Section, fixedFields, splitRecords } from "./records";

type Fields = readonly string[];

interface Row {
  /** `null` for an N row. */
  readonly relation: Relation | null;
  readonly coefficients: Coefficients;
  limit?: Rational | null;
  range?: Amount;
}

interface Reading extends Draft {
  readonly rows: Map<string, Row>;
  /** Files repeat a few numbers many times. */
  readonly numbers: Map<string, Rational>;
  /** The first set named in RHS, RANGES and BOUNDS. */
  readonly sets: Map<Section, string>;
  /** The columns named in BOUNDS, and whether a lower bound was given. */
  readonly bounded: Map<Column, boolean>;
  inMarkers: boolean;
}

const ROW_TYPES = new Map<string, Relation | null>([
  ["N", null],
  ["L", "<="],
  ["G", ">="],
  ["E", "="],
]);
const BOUND_TYPES = new Map<string, Relation>([
  ["UP", "<="],
  ["UI", "<="],
  ["LO", ">="],
  ["LI", ">="],
  ["FX", "="],
]);
const READERS: Record<Section, (reading: Reading, fields: Fields) => void> = {
  NAME: () => {},
  OBJSENSE: readSense,
  OBJNAME: ({ objective }, [name]) => (objective.name = name),
  ROWS: readRow,
  COLUMNS: readColumn,
  RHS: readLimits,
  RANGES: readRanges,
  BOUNDS: readBound,
};

/** Free form first. Names with spaces cannot be read so, and then the fields are taken by their places. */
export function readMps(text: string): TextModel {
  const { records, faults } = splitRecords(text);
  const free = readRecords(records, ({ words }) => words);
  const fixed = free.faults.length > 0 ? readRecords(records, fixedFields) : free;
  const draft = fixed.faults.length < free.faults.length ? fixed : free;
  const { objective, notes } = draft;
  // PuLP and our own export state the sense only in a comment.
  const hasSense = records.some(({ section }) => section === "OBJSENSE");
  if (!hasSense && text.includes(NEGATED_MAXIMUM)) {
    for (const [column, cost] of objective.coefficients) objective.coefficients.set(column, negate(cost));
    Object.assign(objective, { sense: "maximize", constant: negate(objective.constant) });
    notes.add("The objective is negated back and maximized, as the file's comment says.");
  } else if (!hasSense && /^\*SENSE:Maximize/m.test(text)) {
    objective.sense = "maximize";
    notes.add("The objective is maximized, as the file's SENSE comment says.");
  }
  return finishDraft({ ...draft, faults: [...faults, ...draft.faults] });
}

function readRecords(records: readonly MpsRecord[], fieldsOf: (record: MpsRecord) => Fields): Draft {
  const reading: Reading = {
    ...emptyDraft(),
    rows: new Map(),
    numbers: new Map(),
    sets: new Map(),
    bounded: new Map(),
    inMarkers: false,
  };
  for (const record of records) {
    try {
      READERS[record.section](reading, fieldsOf(record));
    } catch (error) {
      recordRefusal(reading, record.line, error);
    }
  }
  const { rows, objective, columns, bounded, notes, faults } = reading;
  const named = records.find(({ section }) => section === "OBJNAME");
  if (named && rows.get(objective.name)?.relation !== null)
    faults.push({ line: named.line, message: `${quote(objective.name)} is not an N row. Name one that is.` });
  for (const [name, row] of rows) {
    if (row.relation) addRow(reading, name, row.coefficients, limitsOf(row));
    else if (name !== objective.name) notes.add(`The objective is ${objective.name}. Other N rows are left out.`);
    else Object.assign(objective, { coefficients: row.coefficients, constant: negate(row.limit ?? ZERO) });
  }
  for (const column of columns.values()) {
    if (!column.whole || bounded.has(column)) continue;
    column.upper = ONE;
    notes.add("Whole-number columns without any bound are taken as 0 or 1. A PL bound lifts that.");
  }
  return reading;
}

function limitsOf({ relation, limit = ZERO, range }: Row): [Rational | null, Rational | null] {
  if (limit === null) return [null, null];
  if (range === undefined) return [relation === "<=" ? null : limit, relation === ">=" ? null : limit];
  const width = typeof range === "string" ? null : abs(range);
  const isNegative = typeof range === "string" ? range === "-infinity" : sign(range) < 0;
  const reachesDown = relation === "<=" || (relation === "=" && isNegative);
  return reachesDown ? [width && subtract(limit, width), limit] : [limit, width && add(limit, width)];
}

function readSense({ objective }: Reading, fields: Fields): void {
  if (!SENSE.test(fields.join(" "))) throw new Refusal("Write MAX or MIN as the sense.");
  objective.sense = /^max/i.test(fields[0]) ? "maximize" : "minimize";
}

function readRow({ rows, objective }: Reading, fields: Fields): void {
  const [type, name] = fields;
  if (fields.length !== 2) throw new Refusal("Give a row its type (N, L, G or E) and then its name.");
  if (rows.has(name)) throw new Refusal(`There is a row ${quote(name)} already. Rename one of them.`);
  const relation = ROW_TYPES.get(type.toUpperCase());
  rows.set(name, { relation: relation ?? null, coefficients: new Map() });
  if (relation === undefined) throw new Refusal(`${quote(type)} is not a type of row. Write N, L, G or E.`);
  if (relation === null) objective.name ||= name;
}

function readColumn(reading: Reading, fields: Fields): void {
  if (fields.includes("'MARKER'")) {
    const marker = fields[fields.length - 1];
    if (marker.startsWith("'SOS")) throw new Refusal(unsupported("special ordered sets"));
    if (marker !== "'INTORG'" && marker !== "'INTEND'") throw new Refusal("End a marker with 'INTORG' or 'INTEND'.");
    reading.inMarkers = marker === "'INTORG'";
    return;
  }
  const column = columnNamed(reading, fields[0]);
  column.whole ||= reading.inMarkers;
  forEachPair(reading, fields.slice(1), ({ coefficients }, value, name) => {
    if (coefficients.has(column.index)) throw repeated(`coefficient for ${quote(column.name)}`, name);
    coefficients.set(column.index, numberOf(reading, value));
  });
}

function readLimits(reading: Reading, fields: Fields): void {
  if (fields.length % 2 === 1 && !isFirstSet(reading, "RHS", fields)) return;
  forEachPair(reading, fields.slice(fields.length % 2), (row, value, name) => {
    if (row.limit !== undefined) throw repeated("limit", name);
    row.limit = row.relation ? finiteLimit(row.relation, amountOf(reading, value)) : numberOf(reading, value);
  });
}

function readRanges(reading: Reading, fields: Fields): void {
  if (fields.length % 2 === 1 && !isFirstSet(reading, "RANGES", fields)) return;
  forEachPair(reading, fields.slice(fields.length % 2), (row, value, name) => {
    if (row.range !== undefined) throw repeated("range", name);
    row.range = amountOf(reading, value);
  });
}

function readBound(reading: Reading, [written, ...fields]: Fields): void {
  const { columns, bounded, notes } = reading;
  const type = written.toUpperCase();
  const relation = BOUND_TYPES.get(type);
  if (type === "SC" || type === "SI") throw new Refusal(unsupported("semi-continuous variables"));
  if (!relation && !["FR", "MI", "PL", "BV"].includes(type))
    throw new Refusal(`${quote(written)} is not a type of bound. Write UP, LO, FX, FR, MI, PL, BV, LI or UI.`);
  // The set's name is optional, and so is a number after a type that needs none.
  const hasSet =
    fields.length === 3 ||
    (fields.length === 2 &&
      (columns.has(fields[1]) ? !relation || !columns.has(fields[0]) : !relation && !columns.has(fields[0])));
  const [name, value]: readonly (string | undefined)[] = fields.slice(hasSet ? 1 : 0);
  if (name === undefined || fields.length > 3 || (relation && value === undefined))
    throw new Refusal(`After ${type}, give the set's name and the column${relation ? ", and then a number" : ""}.`);
  const column = columns.get(name);
  if (!column) throw new Refusal(`There is no column ${quote(name)}. Correct the name, or add it under COLUMNS.`);
  if (hasSet && !isFirstSet(reading, "BOUNDS", [fields[0], name])) return;

  if (relation) setBound(column, relation, amountOf(reading, value ?? ""));
  if (type === "FR" || type === "MI") column.lower = null;
  if (type === "FR" || type === "PL") column.upper = null;
  if (type === "BV") [column.lower, column.upper] = [ZERO, ONE];
  column.whole ||= ["BV", "LI", "UI"].includes(type);
  const hasLower = bounded.get(column) || (relation !== "<=" && type !== "PL");
  bounded.set(column, hasLower);
  if (!hasLower && column.upper && sign(column.upper) < 0) {
    column.lower = null;
    notes.add("A column with a negative upper bound has no lower bound, unless one is given.");
  }
}

function isFirstSet({ sets, notes, rows }: Reading, section: Section, fields: Fields): boolean {
  const [name] = fields;
  // A line that has lost a field is at fault, and no other set.
  if (section !== "BOUNDS" && !rows.has(fields[1])) return true;
  if (!sets.has(section)) sets.set(section, name);
  if (sets.get(section) === name) return true;
  notes.add(`Under ${section}, only the first set, ${sets.get(section)}, is used.`);
  return false;
}

function forEachPair({ rows }: Reading, fields: Fields, take: (row: Row, value: string, name: string) => void): void {
  if (fields.length !== 2 && fields.length !== 4)
    throw new Refusal("After the first name, give one or two rows, each with its number.");
  for (let at = 0; at < fields.length; at += 2) {
    const row = rows.get(fields[at]);
    if (!row) throw new Refusal(`There is no row ${quote(fields[at])}. Correct the name, or add it under ROWS.`);
    take(row, fields[at + 1], fields[at]);
  }
}

function repeated(what: string, row: string): Refusal {
  return new Refusal(`The row ${quote(row)} has a ${what} already. Keep only one.`);
}

function numberOf({ numbers }: Reading, text: string): Rational {
  let value = numbers.get(text);
  if (!value) numbers.set(text, (value = readDecimal(text)));
  return value;
}

function amountOf(reading: Reading, text: string): Amount {
  if (isInfinity(text)) return text[0] === "-" ? "-infinity" : "infinity";
  return asAmount(numberOf(reading, text));
}

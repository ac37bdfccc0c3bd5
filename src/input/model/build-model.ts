import { groupBy } from "../../model/collections";
import type { MayBeNoisy } from "../../model/noise";
import { type Constraint, type Objective, type Variable, termsOf } from "../../model/problem";
import { sizeOf } from "../../model/size-limits";
import { capitalized, shortList } from "../../model/words";
import { formatNumber } from "../../numbers/format";
import { type Rational, ZERO, compare } from "../../numbers/rational";
import { type SheetArea, formatPosition } from "../../workbook/address";
import type { Cell } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { refuseLargeModel } from "../../workbook/too-large";
import { isBlank, quoted, textOf } from "../cells/cell-text";
import { type NumberReader, createNumberReader, formatOf, totalFormatOf } from "../cells/number-reader";
import { type Findings, type Slot, areaOf, faultAt, inSheetOrder } from "../cells/slots";
import type { ConstraintLayout, GoalLayout, ModelLayout, NamedLayout, VariableLayout } from "./model-layout";
import { isDash, kindOf, meansNoBound, relationOf } from "./model-words";
import type { SheetModel } from "./sheet-model";

interface Reading extends Findings {
  readonly readNumber: NumberReader;
  /** The cells read so far that carry noise. */
  readonly noisy: Set<Cell | undefined>;
}

/** Reads every cell of the layout. Throws its faults together with those already found. */
export function buildModel(layout: ModelLayout, findings: Findings): SheetModel {
  const { faults, doubts, notes } = findings;
  const reading = {
    ...findings,
    readNumber: createNumberReader(numberCells(layout), layout.decimalMark),
    noisy: new Set<Cell | undefined>(),
  };
  const variables = withDistinctNames(layout.variables);
  const goalSlots = [layout.objective, ...layout.tieBreaks].flatMap(({ coefficients }) => coefficients);
  const problem = {
    variables: variables.map((variable) => readVariable(variable, reading)),
    constraints: withDistinctNames(layout.constraints).map((constraint) =>
      readConstraint(constraint, variables, reading),
    ),
    objective: readGoal(layout.objective, reading),
    ...(layout.tieBreaks.length > 0 && { tieBreaks: layout.tieBreaks.map((goal) => readGoal(goal, reading)) }),
    ...noiseIn(goalSlots, reading),
  };
  if (faults.length > 0) throw new FaultError(inSheetOrder(faults));
  refuseLargeModel(sizeOf(problem));
  if (problem.objective.terms.length === 0)
    notes.push("The objective is all zeros, so any plan within the limits is best.");
  const keptPlanCells = variables.flatMap(({ plan }) => (plan && !writable(plan) ? [formatPosition(plan)] : []));
  if (keptPlanCells.length > 0) {
    notes.push(`The plan is not written over the text or formula in ${shortList(keptPlanCells)}.`);
  }
  return {
    sheet: layout.sheet,
    problem,
    notes: [...wholeUnitNotes(variables), ...notes],
    ...(doubts.length > 0 && { doubts: inSheetOrder(doubts) }),
    variables: variables.map(({ label, lower, upper, plan }) => ({
      label: areaOf(label),
      lower: lower && areaOf(lower),
      upper: upper && areaOf(upper),
      plan: writable(plan),
    })),
    constraints: layout.constraints.map(({ limit, used, slack }) => ({
      limit: areaOf(limit),
      used: writable(used),
      slack: writable(slack),
    })),
  };
}

function* numberCells({ objective, tieBreaks, variables, constraints }: ModelLayout): Generator<Cell | undefined> {
  for (const { coefficients } of [objective, ...tieBreaks, ...constraints]) {
    for (const slot of coefficients) yield slot.cell;
  }
  for (const { limit } of constraints) yield limit.cell;
  for (const { lower, upper } of variables) yield* [lower?.cell, upper?.cell];
}

function readGoal({ name, sense, coefficients }: GoalLayout, reading: Reading): Objective {
  const values = coefficients.map((slot) => readCoefficient(slot, reading));
  return { name, sense, terms: termsOf(values), constant: ZERO, ...totalFormatOf(coefficients) };
}

function noiseIn(slots: readonly (Slot | undefined)[], { noisy }: Reading): MayBeNoisy {
  return slots.some((slot) => noisy.has(slot?.cell)) ? { noisy: true } : {};
}

function readConstraint(layout: ConstraintLayout, variables: readonly VariableLayout[], reading: Reading): Constraint {
  const terms = termsOf(layout.coefficients.map((slot) => readCoefficient(slot, reading)));
  const relation = relationOf(layout.relation.cell);
  if (!relation) reading.faults.push(faultAt(layout.relation, relationAdvice(layout.relation.cell)));
  if (isBlank(layout.limit.cell)) {
    reading.faults.push(faultAt(layout.limit, `"${layout.name}" has no limit. Type a number, even if it is 0.`));
  }
  // A bound has no tolerance of its own, so a noisy one makes every constraint on its variable noisy.
  const bounds = terms.flatMap(({ variable }) => [variables[variable].lower, variables[variable].upper]);
  return {
    name: layout.name,
    terms,
    relation: relation ?? "=",
    limit: readNumber(layout.limit, reading),
    ...noiseIn([layout.limit, ...layout.coefficients, ...bounds], reading),
    ...totalFormatOf(layout.coefficients),
    ...formatOf([layout.limit.cell]),
  };
}

function relationAdvice(cell: Cell | undefined): string {
  const text = textOf(cell);
  if (text === "") return "The relation is missing. Type <=, >= or =.";
  if (text !== "<" && text !== ">") return `${quoted(cell)} is not a relation. Type <=, >= or =.`;
  return `"${text}" leaves out the limit itself. Type ${text}= and, as the limit, the last value that is allowed.`;
}

function readVariable(layout: VariableLayout, reading: Reading): Variable {
  const { name, type } = layout;
  const kind = isBlank(type?.cell) ? "integer" : kindOf(type?.cell);
  if (type && !kind) {
    reading.faults.push(faultAt(type, `${quoted(type.cell)} is not a type. Write integer, binary or continuous.`));
  }
  const lower = readBound(layout.lower, "lower", reading);
  const upper = readBound(layout.upper, "upper", reading);
  if (lower && upper && compare(lower, upper) > 0) {
    const bounds = `at least ${formatNumber(lower)} and at most ${formatNumber(upper)}`;
    reading.notes.push(`${name} cannot be ${bounds}. Check its lower and upper bounds.`);
  }
  return { name, kind: kind ?? "integer", lower, upper, ...formatOf([layout.upper?.cell, layout.lower?.cell]) };
}

function readBound(slot: Slot | undefined, side: "lower" | "upper", reading: Reading): Rational | null {
  if (!slot || isBlank(slot.cell)) return side === "lower" ? ZERO : null;
  return meansNoBound(slot.cell, side) ? null : readNumber(slot, reading);
}

function readCoefficient(slot: Slot, reading: Reading): Rational {
  return isDash(slot.cell) ? ZERO : readNumber(slot, reading);
}

function readNumber(slot: Slot, reading: Reading): Rational {
  if (!slot.cell || isBlank(slot.cell)) return ZERO;
  const result = reading.readNumber(slot.cell);
  if ("value" in result && result.noisy) reading.noisy.add(slot.cell);
  if ("value" in result) return result.value;
  reading.faults.push(faultAt(slot, result.refusal));
  return ZERO;
}

/** Only a blank or a plain number, such as an earlier result, may be written over. */
function writable(slot: Slot | undefined): SheetArea | undefined {
  if (!slot || slot.cell?.formula || slot.cell?.isDate) return undefined;
  return isBlank(slot.cell) || typeof slot.cell?.value === "number" ? areaOf(slot) : undefined;
}

function withDistinctNames<Item extends NamedLayout>(items: readonly Item[]): Item[] {
  const byName = groupBy(items, ({ name }) => name);
  return items.map((item) => {
    const { name, place } = item;
    if (name === "") return { ...item, name: capitalized(place) };
    return byName.get(name)?.length === 1 ? item : { ...item, name: `${name} (${place})` };
  });
}

function wholeUnitNotes(variables: readonly VariableLayout[]): string[] {
  const untyped = variables.filter(({ type }) => isBlank(type?.cell)).map(({ name }) => name);
  if (untyped.length === 0) return [];
  if (untyped.length === variables.length) return ["No type is given, so every quantity is planned in whole units."];
  return [`No type is given for ${shortList(untyped)}, so whole units are assumed.`];
}

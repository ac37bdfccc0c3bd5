import { LIMITS } from "../../model/size-limits";
import { type SheetArea, boundingArea, cellCount, intersect } from "../../workbook/address";
import { cellAt } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { areasAt, tableArea } from "./areas";
import type { Call, Frame, Functions, Scope } from "./frame";
import { CHOICES } from "./functions/choices";
import { CONDITIONAL_TOTALS } from "./functions/conditional-totals";
import { LOOKUPS } from "./functions/lookups";
import { EXTREMES } from "./functions/extremes";
import { LOGIC } from "./functions/logic";
import { ON_CONSTANTS } from "./functions/on-constants";
import { ROUNDING } from "./functions/rounding";
import { POSITIONS } from "./functions/positions";
import { TOTALS } from "./functions/totals";
import type { Address, Expression, Formula, Operation } from "./syntax";
import { broadcast, elementOf, forEachElement, gridOf, intersected, rangeOf } from "./values/grids";
import { forEachCase } from "./values/branches";
import { HINTS, attempt, failureAmong, refusal, unknown } from "./values/failures";
import { negative, operate, over } from "./values/operators";
import { BLANK, type Failure, type Scalar, type Value, constantOf, errorIn, isFailure, whole } from "./values/values";

const FUNCTIONS: Functions = {
  ...ON_CONSTANTS,
  ...EXTREMES,
  ...ROUNDING,
  ...LOGIC,
  ...TOTALS,
  ...CONDITIONAL_TOTALS,
  ...CHOICES,
  ...LOOKUPS,
  ...POSITIONS,
  LET: evaluateLet,
};
const HUNDRED = whole(100);
/** Spill, range, union and intersection. */
const RANGE_OPERATORS = "#:, ";

export function evaluateFormula(frame: Frame, formula: Formula, arrays: Scope["arrays"]): Value {
  return evaluate(formula.shape.root, { frame, formula, arrays });
}

function evaluate(node: Expression, scope: Scope): Value {
  const { frame } = scope;
  switch (node.kind) {
    case "literal":
      return constantOf(node.value);
    case "error":
      return errorIn(frame.at, node.code, `contains ${node.code}`);
    case "omitted":
      return BLANK;
    case "slot":
      return rangesAt(frame, scope.formula.addresses[node.index]);
    case "address":
      return rangesAt(frame, node.address);
    case "name":
      return (
        (node.sheet ? undefined : scope.locals?.get(node.name.toLowerCase())) ??
        evaluateName(frame, node.name, node.sheet)
      );
    case "table": {
      const area = tableArea(frame.model.book, node.reference, frame.at);
      return area ? rangeOf(frame, area) : errorIn(frame.at, "#REF!", "refers to a part of a table that is not there");
    }
    case "array":
      return gridOf(node.rows.length, node.rows[0].length, (row, column) =>
        elementOf(frame, evaluate(node.rows[row][column], scope), 0, 0),
      );
    case "unreadable":
      frame.touched = true;
      return unknown(frame, node.name);
    default: {
      frame.model.depth++;
      const value = node.kind === "call" ? evaluateCall(node, scope) : evaluateOperator(node, scope);
      frame.model.depth--;
      return value;
    }
  }
}

function rangesAt(frame: Frame, address: Address): Value {
  const grids = areasAt(frame.model.book, address, frame.at.sheet).map((area) => rangeOf(frame, area));
  if (grids.length === 0) return unknown(frame, `the missing sheet "${address.sheet}"`);
  return grids.length === 1 ? grids[0] : { kind: "union", grids };
}

function evaluateName(frame: Frame, name: string, sheet = frame.at.sheet): Value {
  const named = frame.model.book.definition(name, sheet);
  if (!named) {
    const area = tableArea(frame.model.book, { table: name }, frame.at);
    return area ? rangeOf(frame, area) : errorIn(frame.at, "#NAME?", `uses the name ${name}, which is not defined`);
  }
  if (named.isRelative || frame.names?.includes(named.formula)) {
    frame.touched = true;
    const flaw = named.isRelative ? "has an address without $" : "refers to itself";
    return unknown(frame, `the name ${name}, which ${flaw}`);
  }
  const outer = frame.names;
  if (outer) frame.innerNames = (frame.innerNames ?? 0) + 1;
  if (outer && (outer.length >= LIMITS.nameDepth || (frame.innerNames ?? 0) > LIMITS.nameUses)) {
    const message = "This formula has too many names within names to follow. Work some of them out in cells.";
    throw new FaultError([{ cell: frame.at, message }]);
  }
  frame.names = [...(outer ?? []), named.formula];
  const value = evaluateFormula(frame, named.formula, "always");
  frame.names = outer;
  return value;
}

function operand(node: Expression | undefined, scope: Scope): Value {
  const { frame, formula } = scope;
  const address = node?.kind === "slot" ? formula.addresses[node.index] : undefined;
  // By far the commonest operand, and no range need be made for it.
  if (address && address.sheet === undefined && cellCount(address) === 1)
    return frame.model.read(frame.at.sheet, address.top, address.left, frame);
  const value = node ? evaluate(node, scope) : BLANK;
  return scope.arrays === "never" && value.kind === "grid" && value.area ? intersected(frame, value) : value;
}

function evaluateOperator({ name, args }: Operation, scope: Scope): Value {
  const { frame } = scope;
  if (name === "@") return intersected(frame, evaluate(args[0], scope));
  if (RANGE_OPERATORS.includes(name)) return combineRanges(name, args, scope);
  if (args.length === 2) return evaluateChain({ kind: "operator", name, args }, scope);
  return broadcast(frame, [operand(args[0], scope)], (value) =>
    name === "-" ? negative(frame, value) : name === "%" ? over(frame, value, HUNDRED) : value,
  );
}

/** `A1+A2+A3` leans to the left, and may be thousands of terms long. */
function evaluateChain(last: Operation, scope: Scope): Value {
  const { frame } = scope;
  const links: Operation[] = [];
  let first: Expression = last;
  while (first.kind === "operator" && first.args.length === 2 && !RANGE_OPERATORS.includes(first.name)) {
    links.push(first);
    first = first.args[0];
  }
  return links.reduceRight(
    (soFar, { name, args }) =>
      broadcast(frame, [soFar, operand(args[1], scope)], (left, right) => operate(frame, name, left, right)),
    operand(first, scope),
  );
}

function combineRanges(operator: string, args: readonly Expression[], scope: Scope): Value {
  const { frame } = scope;
  const values = args.map((arg) => evaluate(arg, scope));
  const failure = failureAmong(frame, values.filter(isFailure));
  frame.touched ||= failure?.kind === "unknown";
  if (failure) return failure;
  const grids = values.flatMap((value) =>
    value.kind === "union" ? value.grids : value.kind === "grid" ? [value] : [],
  );
  const areas = grids.flatMap(({ area }) => area ?? []);
  if (areas.length < values.length)
    return frame.bends
      ? refusal(frame, "lets a decision choose the end of a range", HINTS.place)
      : errorIn(frame.at, "#VALUE!");
  if (operator === ",") return { kind: "union", grids };
  if (areas.length > values.length || areas.some(({ sheet }) => sheet !== areas[0].sheet))
    return errorIn(frame.at, "#VALUE!");
  const join = operator === " " ? intersect : boundingArea;
  const area = operator === "#" ? spillFrom(frame, areas[0]) : join(areas[0], areas[1]);
  return area ? rangeOf(frame, area) : errorIn(frame.at, operator === "#" ? "#REF!" : "#NULL!");
}

function spillFrom(frame: Frame, anchor: SheetArea): SheetArea | null {
  const cell = cellAt(frame.model.book.cellsOf(anchor.sheet), { row: anchor.top, column: anchor.left });
  return cell?.formula ? { ...(cell.array ?? anchor), sheet: anchor.sheet } : null;
}

function evaluateCall({ name, args }: Operation, scope: Scope): Value {
  const { frame } = scope;
  const whole: Scope = scope.arrays === "never" ? { ...scope, arrays: "argument" } : scope;
  let lastRead: Failure | undefined;
  // A function that gives up has not read all that it might have chosen, so we cannot yet say it is free of variables.
  const guarded = (work: () => Value): Value => {
    let finished = false;
    const result = attempt(() => {
      const value = work();
      finished = true;
      return value;
    });
    return !finished && result.kind === "unknown" ? (lastRead ??= overview(call, result)) : result;
  };
  const call: Call = {
    name,
    frame,
    scope,
    args,
    has: (index) => index < args.length && args[index].kind !== "omitted",
    value: (index) => (index < args.length ? evaluate(args[index], scope) : BLANK),
    array: (index) => (index < args.length ? evaluate(args[index], whole) : BLANK),
    each(indices, work) {
      const operands = indices.map((index) => operand(args[index], scope));
      return broadcast(frame, operands, (...values) => guarded(() => forEachCase(frame, values, work)));
    },
    follow: (formula) => evaluateFormula(frame, formula, "always"),
  };
  const implementation = FUNCTIONS[name];
  if (implementation) return guarded(() => implementation(call));
  // A data table, or a LAMBDA under a name, reads more than its arguments.
  if (name === "TABLE" || frame.model.book.definition(name, frame.at.sheet)) frame.touched = true;
  return overview(call, unknown(frame, name));
}

/** Reads every argument in full, to learn whether a variable, or something not linear, goes into the call. */
function overview(call: Call, failure: Failure): Failure {
  const values: Scalar[] = [failure];
  call.args.forEach((_, index) => forEachElement(call.array(index), (element) => values.push(element)));
  return failureAmong(call.frame, values) ?? failure;
}

function evaluateLet({ args, scope, frame }: Call): Value {
  const locals = new Map(scope.locals);
  const inner: Scope = { ...scope, arrays: "always", locals };
  for (let index = 0; index + 2 < args.length; index += 2) {
    const name = args[index];
    if (name.kind !== "name") return errorIn(frame.at, "#VALUE!");
    locals.set(name.name.toLowerCase(), evaluate(args[index + 1], { ...inner, locals: new Map(locals) }));
  }
  return evaluate(args[args.length - 1], inner);
}

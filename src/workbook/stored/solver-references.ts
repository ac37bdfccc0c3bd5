import { parseA1Ref, tokenize } from "@borgar/fx";
import { type SheetArea, cellCountOf, formatReference, sameName } from "../address";
import { type Fault, FaultError } from "../fault";
import { parseAreas } from "../references";
import { findSheet } from "../sheets";
import { type SolverModel, compares } from "./solver-model";
import type { Outline } from "../workbook";

const DEEPEST_NAME = 16;
const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?%?$/i;

/** The cells meant by references and defined names, separated by commas; `null` if the text is anything else. */
export function resolveAreas(text: string, sheet: string, outline: Outline): SheetArea[] | null {
  const areas = parseAreas(withoutNames(text, sheet, outline), sheet)?.map((area) => {
    const found = findSheet(outline, area.sheet);
    return found && { ...area, sheet: found.name };
  });
  return areas?.every((area) => area !== undefined) ? areas : null;
}

/** A number as typed, or a name for one. */
export function isPlainNumber(text: string, sheet: string, outline: Outline): boolean {
  return PLAIN_NUMBER.test(withoutNames(text, sheet, outline));
}

export function isDeleted(text: string, sheet: string, outline: Outline): boolean {
  return withoutNames(text, sheet, outline).includes("#REF!");
}

/** The model with each reference as a name must hold it: absolute, and with its sheet. */
export function withFullReferences(
  model: SolverModel,
  sheet: string,
  outline: Outline,
  saved: SolverModel | null,
): SolverModel {
  const faults: Fault[] = [];
  const refuse = (role: string, text: string, problem: string): void =>
    void faults.push({ message: `${role}: "${text}" ${problem}` });
  // What is broken in the saved model may stay, so that its faults can be mended one at a time.
  const untouched = new Set(
    saved && [saved.variables, saved.objective, ...saved.constraints.flatMap(({ left, right }) => [left, right])],
  );
  const cells = (typed: string, role: string, isSingle = false): string => {
    const text = bare(typed);
    const areas = resolveAreas(text, sheet, outline);
    if (!untouched.has(typed)) {
      if (!areas) refuse(role, text, "is not a range in this workbook. Type one such as B2:D2, or select it.");
      else if (isSingle && cellCountOf(areas) > 1) refuse(role, text, "is more than one cell. Choose a single cell.");
    }
    return areas ? formula(text, role) : text;
  };
  const formula = (typed: string, role: string): string => {
    const text = bare(typed);
    if (untouched.has(typed) && text !== "") return text;
    const anchored = anchor(text, sheet, outline);
    if (anchored === null)
      refuse(role, text, "is not a number, a range or a formula in this workbook. Type one such as 40 or F2:F5.");
    return anchored ?? text;
  };
  const target = bare(model.target) || "0";
  if (model.goal === "value" && !PLAIN_NUMBER.test(target))
    refuse("The value to reach", target, "is not a number. Type one such as 1500.");
  const full: SolverModel = {
    ...model,
    variables: bare(model.variables) && cells(model.variables, "The decision cells"),
    objective: model.objective && bare(model.objective) ? cells(model.objective, "The objective", true) : null,
    target: PLAIN_NUMBER.test(target) ? target : "0",
    constraints: model.constraints.map(({ left, relation, right }, index) => ({
      left: cells(left, `Constraint ${index + 1}, left side`),
      relation,
      right: compares(relation) ? formula(right, `Constraint ${index + 1}, right side`) : right,
    })),
  };
  if (faults.length > 0) throw new FaultError(faults);
  return full;
}

function bare(typed: string): string {
  return typed.trim().replace(/^=\s*/, "");
}

/** In a name, a relative reference would move with the selected cell. `null` if the text is no formula. */
function anchor(text: string, sheet: string, outline: Outline): string | null {
  const tokens = tokenize(text);
  const parts = tokens.map(({ type, value }) => {
    if (type === "unknown" || type === "error") return null;
    if (type === "range_named") return meaningOf(value, sheet, outline) === undefined ? null : value;
    if (!type.startsWith("range")) return value;
    const areas = resolveAreas(value, sheet, outline);
    return areas && formatReference(areas[0]);
  });
  const count = (mark: string): number => parts.filter((part) => part === mark).length;
  const isWhole = text !== "" && count("(") === count(")") && !/[-+*/^&,<>=]$/.test(text);
  return isWhole && !parts.includes(null) ? parts.join("") : null;
}

function withoutNames(text: string, sheet: string, outline: Outline, depth = 0): string {
  const parts = tokenize(text).map(({ type, value }) => {
    const meaning = type === "range_named" && depth < DEEPEST_NAME ? meaningOf(value, sheet, outline) : undefined;
    return meaning === undefined ? value : withoutNames(meaning, sheet, outline, depth + 1);
  });
  return parts.join("");
}

function meaningOf(text: string, sheet: string, outline: Outline): string | undefined {
  const reference = parseA1Ref(text);
  if (!reference || !("name" in reference)) return undefined;
  const own = findSheet(outline, reference.context?.at(-1) ?? sheet)?.names ?? [];
  return [...own, ...outline.names].find(({ name }) => sameName(name, reference.name))?.formula;
}

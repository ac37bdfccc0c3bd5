import { type Rational, divide, multiply, rational, toNumber } from "../../numbers/rational";
import { type Meanings, meaningsOfPhrase, plainWords } from "../languages/dictionary";

/** Smallest first within each system. */
export const UNITS = ["mm", "cm", "m", "in", "ft"] as const;
export type Unit = (typeof UNITS)[number];

export const UNIT_NAMES: Record<Unit, string> = { mm: "mm", cm: "cm", m: "metres", in: "inches", ft: "feet" };

const MILLIMETRES: Record<Unit, Rational> = {
  mm: rational(1),
  cm: rational(10),
  m: rational(1000),
  in: rational(254, 10),
  ft: rational(3048, 10),
};

export function convert(length: Rational, from: Unit | undefined, to: Unit | undefined): Rational {
  return from && to && from !== to ? divide(multiply(length, MILLIMETRES[from]), MILLIMETRES[to]) : length;
}

export function millimetresIn(unit: Unit): number {
  return toNumber(MILLIMETRES[unit]);
}

/** The units that are metric if this one is, and imperial if not. */
export function unitsLike(unit: Unit): Unit[] {
  return unit.endsWith("m") ? ["mm", "cm", "m"] : ["in", "ft"];
}

export function unitAmong(meanings: Meanings): Unit | undefined {
  return UNITS.find((unit) => meanings.includes(unit));
}

/** Of text that is a unit and nothing else, such as `mm`, `(inches)` or `"`. */
export function unitOf(text: string): Unit | undefined {
  const bare = text.replace(/[()[\] ]/g, "");
  if (/^(["″”]|''|’’)$/.test(bare)) return "in";
  return /^['′’]$/.test(bare) ? "ft" : unitAmong(meaningsOfPhrase(plainWords(text)));
}

// The VIPR 1.0 format (Cheung, Gleixner and Steffy, 2017), for writing.
import type { Plan, Relation, Term } from "../../../model/problem";
import { formatFraction } from "../../../numbers/format";
import { type Rational, isZero } from "../../../numbers/rational";
import { type Form, wholesOf } from "../model/row";
import type { System } from "../model/system";

const LETTERS: Record<Relation, string> = { "<=": "L", ">=": "G", "=": "E" };

export function pairsText(pairs: readonly (readonly [index: number, value: Rational])[]): string {
  const kept = pairs.filter(([, value]) => !isZero(value));
  return `${kept.length}${kept.map(([index, value]) => ` ${index} ${formatFraction(value)}`).join("")}`;
}

export function formText(form: Form): string {
  return pairsText(wholesOf(form).map((num, at) => [form.columns[at], { num, den: 1n }]));
}

export function ruleText(relation: Relation, limit: Rational, vector: string): string {
  return `${LETTERS[relation]} ${formatFraction(limit)} ${vector}`;
}

export function boundText(key: number, value: Rational): string {
  return ruleText(key % 2 === 0 ? ">=" : "<=", value, `1 ${key >> 1} 1`);
}

/** All before the derivations. The bounds come first, in the order of their keys, and then the rows. */
export function headText(
  { problem, bounds, wholeColumns }: System,
  best: { plan: Plan; value: Rational } | null,
): string {
  const { variables, constraints, objective } = problem;
  const { constant } = objective;
  const termsText = (terms: readonly Term[]): string =>
    pairsText(terms.map(({ variable, coefficient }) => [variable, coefficient]));
  const names = plainNames(variables);
  const rowNames = plainNames(constraints, /^(d\d+$|least:|most:)/);
  const limits = bounds.flatMap((bound, key) =>
    bound ? `${key % 2 === 0 ? "least" : "most"}:${names[key >> 1]} ${boundText(key, bound)}` : [],
  );
  return [
    ...(isZero(constant) ? [] : [`% The objective is without its fixed part, ${formatFraction(constant)}.`]),
    "VER 1.0",
    `VAR ${names.length}`,
    names.join(" "),
    `INT ${wholeColumns.length}`,
    wholeColumns.join(" "),
    `OBJ ${objective.sense.slice(0, 3)}`,
    termsText(objective.terms),
    `CON ${limits.length + constraints.length} ${limits.length}`,
    ...limits,
    ...constraints.map(
      ({ terms, relation, limit }, row) => `${rowNames[row]} ${ruleText(relation, limit, termsText(terms))}`,
    ),
    best ? `RTP range ${formatFraction(best.value)} ${formatFraction(best.value)}` : "RTP infeas",
    best ? `SOL 1\nbest ${pairsText([...best.plan.entries()])}` : "SOL 0",
  ].join("\n");
}

/** Distinct, and without spaces or the format's own signs. `reserved` matches the names of bounds and derived rows. */
function plainNames(named: readonly { readonly name: string }[], reserved?: RegExp): string[] {
  const taken = new Set<string>();
  return named.map(({ name }, index) => {
    let plain = name.replace(/[\s\p{C}{}%]+/gu, "_") || "_";
    if (reserved?.test(plain)) plain = `_${plain}`;
    while (taken.has(plain)) plain += `_${index + 1}`;
    taken.add(plain);
    return plain;
  });
}

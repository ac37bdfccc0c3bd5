// The model that Excel's Solver keeps for a sheet, in hidden names that begin `solver_`.
import type { Change, SheetOutline } from "../workbook";

/** Solver numbers the goals and the relations from 1, in these orders. */
export const SOLVER_GOALS = ["maximize", "minimize", "value"] as const;
export const SOLVER_RELATIONS = ["<=", "=", ">=", "integer", "binary", "alldifferent"] as const;
/** `unknown`: the saved number is none of Solver's. It stays so until the planner chooses. */
export type SolverGoal = (typeof SOLVER_GOALS)[number] | "unknown";
export type SolverRelation = (typeof SOLVER_RELATIONS)[number] | "unknown";

export interface SolverConstraint {
  readonly left: string;
  readonly relation: SolverRelation;
  /** A reference, a number, a name or a formula. Empty where the relation compares nothing. */
  readonly right: string;
}

/** References are formula text without the leading `=`. It can be saved half-finished, with no variables. */
export interface SolverModel {
  readonly variables: string;
  readonly objective: string | null;
  readonly goal: SolverGoal;
  /** What the objective must come to, when the goal is `value`. */
  readonly target: string;
  /** Variables with no lower bound of their own are 0 or more. */
  readonly nonNegative: boolean;
  readonly constraints: readonly SolverConstraint[];
  /** Solver's "Ignore integer constraints". Left as it was saved, if not given. */
  readonly ignoresIntegers?: boolean;
  /** The saved count of constraints is no number, so the list may hold some that were deleted. */
  readonly isMiscounted?: boolean;
  /** The gap at which Solver would stop, as a share. Never written. */
  readonly gap?: number;
}

const PREFIX = "solver_";
/** Beyond any model that a workbook has names for; it keeps a damaged count from filling the memory. */
const MOST_CONSTRAINTS = 100_000;
const CONSTRAINT_KEY = /^(lhs|rel|rhs)\d+$/;
/** Analytic Solver keeps each further block of decisions under a number. */
const FURTHER_DECISIONS = /^adj\d+$/;
/** What a new model starts with: the simplex engine, and no gap. */
const FIRST_OPTIONS = { ver: "3", eng: "2", lin: "1", tol: "0" };

export function compares(relation: SolverRelation): relation is "<=" | "=" | ">=" {
  return relation === "<=" || relation === "=" || relation === ">=";
}

function hasRightSide(relation: SolverRelation): boolean {
  return compares(relation) || relation === "unknown";
}

/** `null` also where Solver was only opened, which leaves its options and perhaps an objective behind. */
export function loadSolverModel(sheet: SheetOutline): SolverModel | null {
  const saved = savedEntries(sheet);
  const isMiscounted = !/^\d+$/.test(saved.get("num") ?? "0");
  const listed = isMiscounted ? [...saved.keys()].filter((key) => /^lhs\d+$/.test(key)).length : saved.get("num");
  const count = Math.min(Number(listed ?? 0), MOST_CONSTRAINTS);
  const isBegunHere = sheet.names.some(({ name }) => name === "wholeplan_formulas");
  const variables = decisionsIn(saved);
  if (!variables && count === 0 && !isBegunHere) return null;
  const isOn = (key: string): boolean => /^(1|true)$/i.test(saved.get(key) ?? "");
  // A name that is missing has Solver's default.
  const numbered = <Word>(words: readonly Word[], key: string, usual: Word): Word | "unknown" =>
    saved.has(key) ? (words[Number(saved.get(key)) - 1] ?? "unknown") : usual;
  const gap = Number(saved.get("tol"));
  return {
    variables,
    objective: saved.get("opt") || null,
    goal: numbered(SOLVER_GOALS, "typ", "minimize"),
    target: saved.get("val") || "0",
    nonNegative: !saved.has("neg") || isOn("neg"),
    constraints: Array.from({ length: count }, (_, index) => {
      const relation = numbered(SOLVER_RELATIONS, `rel${index + 1}`, "<=");
      const right = hasRightSide(relation) ? (saved.get(`rhs${index + 1}`) ?? "") : "";
      return { left: saved.get(`lhs${index + 1}`) ?? "", relation, right };
    }),
    ...(isOn("rlx") && { ignoresIntegers: true }),
    ...(isMiscounted && { isMiscounted }),
    ...(gap > 0 && { gap }),
  };
}

/** Touches only the names that differ, and none of Solver's other options. `null` removes the model. */
export function solverModelChanges(sheet: SheetOutline, model: SolverModel | null): Change[] {
  const saved = savedEntries(sheet);
  const wanted = new Map<string, string | null>();
  for (const key of saved.keys()) {
    if (CONSTRAINT_KEY.test(key) || (!model && /^(adj|opt|typ|val|num)$/.test(key))) wanted.set(key, null);
  }
  if (model && saved.size === 0) for (const [key, value] of Object.entries(FIRST_OPTIONS)) wanted.set(key, value);
  for (const [key, formula] of model ? entriesOf(model) : []) wanted.set(key, formula);
  const blocks = [...saved.keys()].filter((key) => FURTHER_DECISIONS.test(key));
  if (model?.variables === decisionsIn(saved)) wanted.delete("adj");
  else for (const key of blocks) wanted.set(key, null);
  const change = (name: string, formula: string | null): Change => ({ kind: "name", sheet: sheet.name, name, formula });
  return [
    ...[...wanted].flatMap(([key, formula]) =>
      formula === (saved.get(key) ?? null) ? [] : [change(PREFIX + key, formula)],
    ),
    change("wholeplan_formulas", model && !model.variables ? "1" : null),
  ];
}

function entriesOf(model: SolverModel): [string, string | null][] {
  const entries: [string, string | null][] = [
    ["adj", model.variables || null],
    ["opt", model.objective || null],
    ["typ", `${SOLVER_GOALS.findIndex((goal) => goal === model.goal) + 1}`],
    ["val", model.target || "0"],
    ["neg", model.nonNegative ? "1" : "2"],
  ];
  if (model.ignoresIntegers !== undefined) entries.push(["rlx", model.ignoresIntegers ? "1" : "2"]);
  model.constraints.forEach(({ left, relation, right }, index) => {
    entries.push(
      [`lhs${index + 1}`, left || null],
      [`rel${index + 1}`, `${SOLVER_RELATIONS.findIndex((each) => each === relation) + 1}`],
      [`rhs${index + 1}`, hasRightSide(relation) ? right || null : `"${relation}"`],
    );
  });
  return [...entries, ["num", `${model.constraints.length}`]];
}

function decisionsIn(saved: ReadonlyMap<string, string>): string {
  const further = [...saved.keys()]
    .filter((key) => FURTHER_DECISIONS.test(key))
    .sort((a, b) => a.length - b.length || a.localeCompare(b));
  return ["adj", ...further].flatMap((key) => saved.get(key) || []).join(",");
}

function savedEntries({ names }: SheetOutline): Map<string, string> {
  const own = names.filter(({ name }) => name.toLowerCase().startsWith(PREFIX));
  return new Map(own.map(({ name, formula }) => [name.slice(PREFIX.length).toLowerCase(), formula.trim()]));
}

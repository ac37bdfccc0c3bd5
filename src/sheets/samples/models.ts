import type { Problem } from "../../model/problem";
import { goal, pairs, rule, totalOf, wholeUnits, yesOrNo } from "./parts";

export const EQUIPMENT: Problem = {
  variables: ["Machine A", "Machine B"].map(wholeUnits),
  objective: goal("maximize", "output", [7, 3]),
  constraints: [rule("Budget", [5, 2], "<=", 20), rule("Floor area", [8, 4], "<=", 38)],
};

export const LOG_PATTERNS: Problem = {
  variables: ["Pattern 1", "Pattern 2", "Pattern 3"].map(wholeUnits),
  objective: goal("minimize", "logs", [1, 1, 1]),
  constraints: [rule("1.2 m pieces", [2, 1, 0], ">=", 50), rule("0.9 m pieces", [0, 2, 3], ">=", 81)],
  tieBreaks: [goal("minimize", "waste (m)", [0.6, 0, 0.3])],
};

const SUPPLY = { North: 26, South: 19 };
const DEMAND = { Harbor: 14, City: 17, Airport: 11 };
const ROUTES = pairs(Object.keys(SUPPLY), Object.keys(DEMAND));

export const TRANSPORT: Problem = {
  variables: ROUTES.map(([plant, depot]) => wholeUnits(`${plant} to ${depot}`)),
  objective: goal("minimize", "cost", [120, 190, 260, 210, 150, 170]),
  constraints: [
    ...Object.entries(SUPPLY).map(([plant, loads]) =>
      rule(`${plant} plant can send`, totalOf(ROUTES, plant), "<=", loads),
    ),
    ...Object.entries(DEMAND).map(([depot, loads]) =>
      rule(`${depot} depot needs`, totalOf(ROUTES, depot), ">=", loads),
    ),
  ],
};

const CREWS = ["Crew A", "Crew B", "Crew C"];
const TASKS = ["welding", "wiring", "fitting"];
const POSTINGS = pairs(CREWS, TASKS);

export const ASSIGNMENT: Problem = {
  variables: POSTINGS.map(([crew, task]) => yesOrNo(`${crew}: ${task}`)),
  objective: goal("minimize", "hours", [9, 11, 14, 10, 17, 15, 13, 14, 16]),
  constraints: [
    ...CREWS.map((crew) => rule(`${crew} has one job`, totalOf(POSTINGS, crew), "=", 1)),
    ...TASKS.map((task) => rule(`One crew does the ${task}`, totalOf(POSTINGS, task), "=", 1)),
  ],
};

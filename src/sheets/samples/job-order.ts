// A permutation flow shop: every job visits the machines in turn, and every machine takes the jobs in the same order.
import type { Constraint, Problem } from "../../model/problem";
import { anyAmount, goal, pairs, rule, totalOf, yesOrNo } from "./parts";

const MACHINES = ["Saw", "Drill", "Paint"];
const PLACES = ["1st", "2nd", "3rd", "4th"];
/** On each machine in turn. */
export const JOB_HOURS: Readonly<Record<string, readonly number[]>> = {
  Doors: [5, 4, 2],
  Frames: [6, 3, 7],
  Shelves: [2, 6, 4],
  Panels: [4, 7, 3],
};

const JOBS = Object.keys(JOB_HOURS);
const CHOICES = pairs(PLACES, JOBS);
const ENDS = pairs(MACHINES, PLACES);

export const JOB_ORDER: Problem = {
  variables: [
    ...CHOICES.map(([place, job]) => yesOrNo(`${place}: ${job}`)),
    ...ENDS.map(([machine, place]) => anyAmount(`${machine} ends ${place}`)),
  ],
  objective: goal("minimize", "total hours", [
    ...CHOICES.map(() => 0),
    ...endOf(MACHINES.length - 1, PLACES.length - 1),
  ]),
  constraints: [
    ...PLACES.map((place) => rule(`One job goes ${place}`, totalOf(CHOICES, place), "=", 1)),
    ...JOBS.map((job) => rule(`${job} run once`, totalOf(CHOICES, job), "=", 1)),
    ...MACHINES.flatMap((_, machine) => PLACES.flatMap((_, place) => waits(machine, place))),
  ],
};

/** A job starts on a machine once that machine is free and the job has left the one before. */
function waits(machine: number, place: number): Constraint[] {
  const hours = CHOICES.map(([at, job]) => (at === PLACES[place] ? JOB_HOURS[job][machine] : 0));
  const end = endOf(machine, place);
  const after = (what: string, earlier = ENDS.map(() => 0)): Constraint =>
    rule(
      `${MACHINES[machine]}: ${PLACES[place]} job after ${what}`,
      [...hours, ...earlier.map((one, index) => one - end[index])],
      "<=",
      0,
    );
  if (machine === 0 && place === 0) return [after("the start")];
  return [
    ...(place > 0 ? [after(`the ${PLACES[place - 1]}`, endOf(machine, place - 1))] : []),
    ...(machine > 0 ? [after(`the ${MACHINES[machine - 1].toLowerCase()}`, endOf(machine - 1, place))] : []),
  ];
}

/** Coefficients that pick one of the end times. */
function endOf(machine: number, place: number): number[] {
  return ENDS.map((_, index) => Number(index === machine * PLACES.length + place));
}

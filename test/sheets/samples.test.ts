import { toNumber } from "../../src/numbers/rational";
import { localRunner } from "../../src/runner/runner";
import { JOB_HOURS } from "../../src/sheets/samples/job-order";
import { SAMPLES, insertSample } from "../../src/sheets/samples/samples";
import { solveSheet } from "../support/plan";
import { workbookOf } from "../support/cells";

async function solved(id) {
  const workbook = workbookOf({ S: [] });
  await insertSample(
    workbook,
    SAMPLES.find((sample) => sample.id === id),
  );
  const { model, solution } = await solveSheet(workbook, localRunner);
  expect([solution.status, model.notes]).toEqual(["optimal", []]);
  const plan = solution.plan.map(toNumber);
  const chosen = model.problem.variables.filter(({ kind }, index) => kind === "binary" && plan[index] === 1);
  return { objective: toNumber(solution.objective), plan, chosen: chosen.map(({ name }) => name) };
}

const upTo = (most) => Array.from({ length: most + 1 }, (_, index) => index);
const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) => orders(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));

test("the log sample takes the least waste among its best plans", async () => {
  expect(await solved("log-patterns")).toMatchObject({ objective: 46, plan: [4, 42, 0] });
});

test("transport costs the least of every way to share the depots between the plants", async () => {
  const costs = upTo(14).flatMap((harbor) =>
    upTo(17).flatMap((city) =>
      upTo(11)
        .filter((airport) => harbor + city + airport <= 26 && 42 - harbor - city - airport <= 19)
        .map(
          (airport) =>
            120 * harbor + 190 * city + 260 * airport + 210 * (14 - harbor) + 150 * (17 - city) + 170 * (11 - airport),
        ),
    ),
  );
  expect((await solved("transport")).objective).toBe(Math.min(...costs));
});

test("the assignment is the quickest of all six", async () => {
  const hours = [
    [9, 11, 14],
    [10, 17, 15],
    [13, 14, 16],
  ];
  const totals = orders([0, 1, 2]).map((jobs) => jobs.reduce((total, job, crew) => total + hours[crew][job], 0));
  expect(await solved("assignment")).toMatchObject({
    objective: Math.min(...totals),
    chosen: ["Crew A: wiring", "Crew B: welding", "Crew C: fitting"],
  });
});

test("the job order, read from the names, is the quickest of all 24", async () => {
  const totalTime = (order) => {
    const free = [0, 0, 0];
    for (const job of order) {
      JOB_HOURS[job].forEach((hours, at) => (free[at] = Math.max(free[at], free[at - 1] ?? 0) + hours));
    }
    return free[2];
  };
  const least = Math.min(...orders(Object.keys(JOB_HOURS)).map(totalTime));
  const { objective, chosen } = await solved("job-order");
  expect([objective, totalTime(chosen.map((name) => name.split(": ")[1]))]).toEqual([least, least]);
});

import { isDeepStrictEqual } from "node:util";
import { caseText } from "../../support/excel";
import { solve } from "../../../src/analysis/solve";
import { Budget } from "../../../src/engines/budget";
import { loadHighs } from "../../../src/engines/highs/runtime";
import { plantAsModel } from "../../../src/engines/production/as-model";
import { confirmed } from "../../../src/engines/production/confirm";
import { keepLedger } from "../../../src/engines/production/ledger";
import { shortCovers } from "../../../src/engines/production/mip/cover-cuts";
import { NONE } from "../../../src/engines/production/mip/linear-model";
import { planProduction } from "../../../src/engines/production/plan-production";
import { Search } from "../../../src/engines/production/search";
import { lotForLot } from "../../../src/engines/production/search/lot-for-lot";
import { lagrangianDual } from "../../../src/engines/production/search/lagrangian";
import { shopOf } from "../../../src/engines/production/search/shop";
import { trimmedToFit } from "../../../src/engines/production/search/trim";
import { DEFAULT_OPTIONS } from "../../../src/model/options";
import { add, rational, sum, toNumber } from "../../../src/numbers/rational";
import { plantSheet, readPlant } from "../../support/plants";
import { randomWholes } from "../../support/problems";
import { LARGEST_RUN, bestPlan, isLess, scoreOf, sheetOf, tinyPlant } from "./enumeration";

/** The cuts that were separated on each formulation. */
const mockCuts = new Map();
jest.mock("../../../src/engines/production/mip/cover-cuts", () => {
  const actual = jest.requireActual("../../../src/engines/production/mip/cover-cuts");
  const violatedCuts = (formulation, values) => {
    const cuts = actual.violatedCuts(formulation, values);
    mockCuts.set(formulation, [...(mockCuts.get(formulation) ?? []), ...cuts]);
    return cuts;
  };
  return { ...actual, violatedCuts };
});
afterEach(() => mockCuts.clear());

const RUNS = Number(process.env.WHOLEPLAN_RUNS ?? 150);
const checks = { exactProofs: 0, cuts: 0, bounds: 0 };
const OPTIONS = { timeLimitSeconds: 60 };

function scoreByLedger(plant, schedule) {
  const { products, cost } = keepLedger(plant, schedule);
  return [...["missed", "belowSafety"].map((part) => sum(products.flatMap((own) => own[part]))), cost].map(toNumber);
}

async function checkAgainstEnumeration(tiny) {
  const { score: best, make: bestRuns } = bestPlan(tiny);
  const read = await readPlant(sheetOf(tiny)).catch((error) => error);
  if (read instanceof Error) {
    expect([best, read.message]).toEqual([null, expect.stringMatching(/firm run|most in stock/)]);
    return "refused";
  }
  const { plant, doubts } = read;
  expect(doubts).toEqual([]);
  const reports = [];
  mockCuts.clear();
  const plan = await planProduction(plant, OPTIONS, (soFar) => reports.push(soFar));
  expect([plan.stopReason, plan.fallback]).toEqual([undefined, undefined]);
  if (!plan.schedule) {
    expect([best, plan.status, plan.clashes.length > 0]).toEqual([null, "infeasible", true]);
    return "no plan";
  }
  const score = scoreByLedger(plant, plan.schedule);
  expect(score).toEqual(scoreOf(tiny, plan.schedule.make));
  if (plan.schedule.make.flat().every((run) => run <= LARGEST_RUN)) expect(score).toEqual(best);
  else expect(best && isLess(best, score)).toBeFalsy();
  const isShort = score[0] + score[1] > 0;
  expect(plan.status).toBe(isShort ? "infeasible" : "optimal");
  // A plan with a longer run than enumeration tries can beat its best.
  await checkCuts(shopOf(plant), isLess(score, best) ? plan.schedule.make : bestRuns, score);
  if (!isShort) checkBounds([...reports, plan], score[2]);
  if (plan.proof === "exact") checks.exactProofs++;
  if (isShort) await checkCauses(plant, plan);
  else
    expect(lagrangianDual(shopOf(plant), score[2] + 5, new Budget(60), () => {}).bound).toBeLessThan(score[2] + 1e-6);
  return plan.status;
}

/** No report says that the demand cannot be met, and no dual bound in one is above the cost of a plan that meets it. */
function checkBounds(reports, cost) {
  expect(reports.filter(({ status }) => status === "infeasible")).toEqual([]);
  const bounds = reports.flatMap(({ bound, milestones, cutRounds }) => [
    ...[{ bound }, ...milestones].flatMap((each) => (each.bound ? toNumber(each.bound) : [])),
    ...cutRounds.map((round) => round.bound),
  ]);
  expect(bounds.filter((bound) => bound > cost + 1e-6)).toEqual([]);
  checks.bounds += bounds.length;
}

/** With its runs held at the best plan's and all its cuts added, each formulation of the shop still has that score. */
async function checkCuts(shop, make, [missed, belowSafety, cost]) {
  const highs = await loadHighs("checking");
  for (const [formulation, cuts] of mockCuts) {
    const { model, columns, goals, constant } = formulation;
    const held = columns.flatMap(({ batches, setups }, product) =>
      batches.flatMap((batch, period) => [
        [batch, make[product][period] / shop.items[product].batch],
        ...(setups[period] === NONE ? [] : [[setups[period], Math.sign(make[product][period])]]),
      ]),
    );
    // Others are for more hours, or for rounding with other set-ups, or leave this plan out by their big Ms.
    const fits = ([column, value]) => value >= (model.lower[column] ?? 0) && value <= (model.upper[column] ?? 0);
    if (!isDeepStrictEqual(formulation.shop, shop) || !held.every(fits)) continue;
    const rows = [...shortCovers(formulation), ...cuts.map(({ terms }) => [-Infinity, terms, 0])];
    for (const row of rows) model.row(...row);
    for (const [column, value] of held) model.row(value, [[column, 1]], value);
    model.row(-Infinity, goals.missed, missed);
    model.row(-Infinity, goals.belowSafety, belowSafety);
    const found = highs.withModel(model.data(goals.cost, constant), (lp) => {
      lp.options.set({ output_flag: false });
      return lp.run().modelStatus === highs.constants.modelStatus.optimal ? lp.getObjectiveValue() : NaN;
    });
    expect(found).toBeCloseTo(cost, 5);
    checks.cuts += cuts.length;
  }
}

/** The hours that it names, typed in, leave only the products that it says hours cannot help. */
async function checkCauses(plant, { causes, isBestShort }) {
  expect([isBestShort, causes.isLeast]).toEqual([true, true]);
  const resources = plant.resources.map((resource) => ({ ...resource, hours: [...resource.hours] }));
  for (const { resource, period, hours } of causes.extraHours)
    resources[resource].hours[period] = add(resources[resource].hours[period], hours);
  const { status } = await planProduction({ ...plant, resources }, OPTIONS);
  expect(status).toBe(causes.beyondHours.length > 0 ? "infeasible" : "optimal");
}

test("tiny sheets that mix all the rules agree with enumeration", async () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= RUNS; seed++) {
    const tiny = tinyPlant(randomWholes(seed * 7919));
    const outcome = await checkAgainstEnumeration(tiny).catch((error) => {
      throw new Error(`Seed ${seed}\n${sheetOf(tiny)}\n${error.message}`, { cause: error });
    });
    outcomes.add(outcome);
  }
  expect([...outcomes].sort()).toEqual(["infeasible", "no plan", "optimal", "refused"]);
  expect(checks.exactProofs).toBeGreaterThan(RUNS / 3);
  expect(checks.cuts).toBeGreaterThan(RUNS / 3);
  expect(checks.bounds).toBeGreaterThan(RUNS);
}, 3_000_000);

test.each([1, 2, 3])("a plant too large to enumerate costs what its textbook model does (seed %i)", async (seed) => {
  const { plant } = await readPlant(plantSheet({ products: 11, periods: 5, load: 0.5, hasAllRules: true, seed }));
  const reports = [];
  const plan = await planProduction(plant, OPTIONS, (soFar) => reports.push(soFar));
  const { status, objective } = await solve(plantAsModel(plant), {
    ...DEFAULT_OPTIONS,
    method: "highs",
    diagnose: false,
  });
  expect([plan.status, plan.cost]).toEqual([status, objective]);
  expect(status).toBe("optimal");
  checkBounds([...reports, plan], toNumber(objective));
});

test("every report on the way is a checked plan, whose cost falls and whose bound holds", async () => {
  const { plant } = await readPlant(plantSheet({ products: 24, periods: 12, load: 0.8, hasAllRules: true }));
  const reports = [];
  const last = await planProduction(plant, { timeLimitSeconds: 3 }, (soFar) => reports.push(soFar));
  const full = [...reports, last].filter(({ status }) => status === "feasible" || status === "optimal");
  expect(full.length).toBeGreaterThan(1);
  for (const [at, { schedule, cost, bound }] of full.entries()) {
    expect(keepLedger(plant, schedule)).toMatchObject({ broken: [], isShort: false, cost });
    expect(toNumber(cost)).toBeLessThanOrEqual(toNumber((full[at - 1] ?? { cost }).cost));
    expect(toNumber(bound)).toBeLessThanOrEqual(toNumber(last.cost));
  }
});

test("a run that only uses up parts is made where that costs least", async () => {
  const { plant } = await readPlant(
    "Product,Opening stock,Holding cost|Kit,,1|Bolt,1000,3||Demand,W1|Kit,1||Assembly,Made from,Quantity|Kit,Bolt,2",
  );
  expect(await planProduction(plant, OPTIONS)).toMatchObject({
    status: "optimal",
    cost: rational(499),
    schedule: { make: [[500], [0]] },
  });
});

test("demand in thirds is missed exactly", async () => {
  const { plant } = await readPlant(
    "Demand,W1,W2|A,10/3,7/3||Capacity,Hours|R,2||Routing,Resource,Time per unit|A,R,1",
  );
  const { schedule } = await planProduction(plant, OPTIONS);
  expect(sum(schedule.missed.map(({ quantity }) => quantity))).toEqual(rational(5, 3));
});

test.each([
  [[[5, 5]], /A cannot have a run of 5 in W1/],
  [[[2, 0]], /A runs out in W2/],
  [[[8, 0]], /A is above its most in stock in W1/],
  [[[2, 10]], /R is overloaded in W2/],
  [[[2, -2]], /A cannot have a run of -2/],
])("the check refuses the runs %j", async (make, complaint) => {
  const { plant } = await readPlant(
    "Product,Batch,Most in stock|A,2,5||Demand,W1,W2|A,2,8||Capacity,Hours|R,9||Routing,Resource,Time per unit|A,R,1",
  );
  expect(keepLedger(plant, { make, missed: [] }).broken).toContainEqual(expect.stringMatching(complaint));
  expect(keepLedger(plant, { make: [[2, 8]], missed: [] }).broken).toEqual([]);
});

test("the quick plan builds parts up over several periods, where one run cannot make enough", async () => {
  const { plant } = await readPlant(plantSheet({ products: 12, periods: 26, load: 0.8, hasAllRules: true }));
  const search = new Search(plant, new Budget(60));
  search.planQuickly();
  expect(search.best.score).toMatchObject({ missed: 0, belowSafety: 0 });
});

test("cutting assemblies down to the hours leaves no part above its most in stock", async () => {
  const { plant } = await readPlant(plantSheet({ products: 40, periods: 20, load: 1.6, hasAllRules: true }));
  const shop = shopOf(plant);
  expect(trimmedToFit(shop, lotForLot(shop))).not.toBeNull();
});

test("where the safe engine beats what HiGHS called best or impossible, its plan is taken", async () => {
  const { plant } = await readPlant("Demand,W1,W2\nChair,5,4\n\nProduct,Holding cost,Set-up cost\nChair,1,10");
  const best = await planProduction(plant, OPTIONS);
  const right = { status: "optimal", objective: rational(14), proof: "exact", schedule: { make: [[9, 0]] } };
  expect(best).toMatchObject(right);
  const dear = { cost: rational(20), objective: rational(20), schedule: { make: [[5, 4]], missed: [] } };
  for (const claim of [dear, { status: "infeasible", objective: null, isBestShort: true }]) {
    const plan = confirmed(plant, { ...best, proof: "floating", ...claim }, new Budget(20));
    expect(plan).toMatchObject(right);
    expect(plan.isBestShort).toBeUndefined();
  }
});

test("a finished plan is kept when no time is left to prove it again", async () => {
  const { plant } = await readPlant(caseText("production/all-together.csv"));
  const best = { ...(await planProduction(plant, OPTIONS)), proof: "floating" };
  expect(confirmed(plant, best, new Budget(-1))).toEqual(best);
});

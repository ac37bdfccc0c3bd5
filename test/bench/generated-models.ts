// Textbook families of integer programs as MPS text, the same for the same seed. Sizes are drawn so that most take HiGHS
// from one to twenty seconds.
import { randomWholes } from "../support/problems";

class Model {
  columns = [];
  rows = [];

  /** All are minimised, so a profit is a negative cost. */
  add(cost, upper = 1, isWhole = true) {
    return this.columns.push({ cost, upper, isWhole, entries: [] }) - 1;
  }

  row(terms, relation: "L" | "G" | "E", limit) {
    const row = this.rows.push({ relation, limit }) - 1;
    for (const [column, value] of terms) this.columns[column].entries.push([row, value]);
  }

  text() {
    const columns = this.columns.flatMap(({ cost, isWhole, entries }, at) => [
      ...(isWhole ? [" M 'MARKER' 'INTORG'"] : []),
      ` x${at} cost ${cost}`,
      ...entries.map(([row, value]) => ` x${at} r${row} ${value}`),
      ...(isWhole ? [" M 'MARKER' 'INTEND'"] : []),
    ]);
    return [
      ...["NAME generated", "ROWS", " N cost", ...this.rows.map(({ relation }, at) => ` ${relation} r${at}`)],
      ...["COLUMNS", ...columns, "RHS", ...this.rows.map(({ limit }, at) => ` rhs r${at} ${limit}`)],
      ...["BOUNDS", ...this.columns.map(({ upper }, at) => ` UP bound x${at} ${upper}`), "ENDATA", ""],
    ].join("\n");
  }
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const ones = (columns) => columns.map((column) => [column, 1]);

export const FAMILIES = {
  knapsack(model, between) {
    const [items, rows] = [between(35, 55), between(5, 9)];
    const weights = times(rows, () => times(items, () => between(1, 1000)));
    times(items, (item) => model.add(-Math.round(total(weights.map((row) => row[item])) / rows + between(0, 500))));
    for (const row of weights) model.row([...row.entries()], "L", Math.round(total(row) / 3));
  },
  "product-mix"(model, between) {
    const [items, rows] = [between(50, 90), between(14, 22)];
    times(items, () => model.add(-between(100, 1000), 20));
    times(rows, () => model.row([...times(items, () => between(100, 1000)).entries()], "L", between(5000, 9000)));
  },
  cover(model, between) {
    const [sets, rows] = [between(400, 700), between(250, 400)];
    times(sets, () => model.add(between(1, 100)));
    times(rows, () => model.row(ones([...new Set(times(Math.round(sets / 16), () => between(0, sets - 1)))]), "G", 1));
  },
  assignment(model, between) {
    const [machines, jobs] = [between(4, 6), between(20, 30)];
    const hours = times(machines, () => times(jobs, () => between(1, 100)));
    const given = hours.map((row) => row.map((each) => model.add(111 - each + between(-10, 10))));
    times(jobs, (job) => model.row(ones(given.map((row) => row[job])), "E", 1));
    hours.forEach((row, machine) => {
      const terms = row.map((each, job) => [given[machine][job], each]);
      model.row(terms, "L", Math.round((0.8 * total(row)) / machines));
    });
  },
  depots(model, between) {
    const [depots, customers] = [between(20, 32), between(40, 60)];
    const place = () => [between(0, 100), between(0, 100)];
    const [sites, homes, demands] = [
      times(depots, place),
      times(customers, place),
      times(customers, () => between(5, 35)),
    ];
    const sent = sites.map(([x, y]) =>
      homes.map(([u, v]) => model.add(Math.round(Math.hypot(x - u, y - v)), 35, false)),
    );
    demands.forEach((demand, customer) => model.row(ones(sent.map((row) => row[customer])), "G", demand));
    for (const row of sent) {
      const capacity = Math.round((between(15, 50) * total(demands)) / depots / 10);
      model.row([...ones(row), [model.add(Math.round(between(1000, 1100) * Math.sqrt(capacity))), -capacity]], "L", 0);
    }
  },
  "fixed-charge"(model, between) {
    const size = between(8, 11);
    const [supplies, demands] = [times(size, () => between(12, 24)), times(size, () => between(10, 20))];
    const flows = supplies.map((supply) =>
      demands.map((demand) => {
        const most = Math.min(supply, demand);
        const flow = model.add(between(1, 5), most, false);
        model.row(
          [
            [flow, 1],
            [model.add(between(200, 800)), -most],
          ],
          "L",
          0,
        );
        return flow;
      }),
    );
    supplies.forEach((supply, from) => model.row(ones(flows[from]), "L", supply));
    demands.forEach((demand, to) => model.row(ones(flows.map((row) => row[to])), "G", demand));
  },
  "lot-sizing"(model, between) {
    const [items, periods] = [between(5, 8), between(10, 14)];
    const loads = times(periods, () => []);
    times(items, () => {
      const [setup, setupTime, demands] = [between(200, 1000), between(10, 50), times(periods, () => between(40, 160))];
      let stock;
      demands.forEach((demand, period) => {
        const most = total(demands.slice(period));
        const [made, isRun, left] = [
          model.add(0, most, false),
          model.add(setup),
          model.add(between(1, 3), most, false),
        ];
        model.row([[made, 1], [left, -1], ...(period > 0 ? [[stock, 1]] : [])], "E", demand);
        model.row(
          [
            [made, 1],
            [isRun, -most],
          ],
          "L",
          0,
        );
        loads[period].push([made, 1], [isRun, setupTime]);
        stock = left;
      });
    });
    loads.forEach((terms, period) => model.row(terms, "L", items * (period === 0 ? 200 : 135)));
  },
  "job-shop"(model, between) {
    const [jobs, machines] = [between(7, 9), between(5, 6)];
    const [horizon, visits] = [jobs * machines * 20, times(machines, () => [])];
    const end = model.add(1, horizon, false);
    times(jobs, () => {
      const route = times(machines, (machine) => [between(0, 999), machine]).sort(([a], [b]) => a - b);
      const steps = route.map(([, machine]) => ({
        machine,
        start: model.add(0, horizon, false),
        time: between(1, 30),
      }));
      steps.forEach((step, at) => {
        model.row(
          [
            [steps[at + 1]?.start ?? end, 1],
            [step.start, -1],
          ],
          "G",
          step.time,
        );
        for (const other of visits[step.machine]) {
          const isFirst = model.add(0);
          model.row(
            [
              [other.start, 1],
              [step.start, -1],
              [isFirst, -horizon],
            ],
            "G",
            step.time - horizon,
          );
          model.row(
            [
              [step.start, 1],
              [other.start, -1],
              [isFirst, horizon],
            ],
            "G",
            other.time,
          );
        }
        visits[step.machine].push(step);
      });
    });
  },
  auction(model, between) {
    const [bids, goods] = [between(180, 300), between(55, 80)];
    const wanted = times(goods, () => []);
    times(bids, () => {
      const bundle = new Set(times(between(2, 7), () => between(0, goods - 1)));
      const bid = model.add(-bundle.size * between(80, 120));
      for (const good of bundle) wanted[good].push(bid);
    });
    for (const bidders of wanted) model.row(ones(bidders), "L", 1);
  },
};

export function generatedModel(family: string, seed: number): string {
  const random = randomWholes(7919 * seed + 104_729);
  const model = new Model();
  FAMILIES[family](model, (least, most) => least + random(most - least + 1));
  return model.text();
}

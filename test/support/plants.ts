// Made-up production sheets of any size.
import { csvWorkbook, readFirst } from "./lists";
import { randomWholes } from "./problems";

/** Throws what is wrong with it. */
export async function readPlant(text) {
  const found = await readFirst(csvWorkbook(text), "solve");
  if (found?.faults) throw new Error(found.faults.map(({ message }) => message).join("\n"));
  return found.input;
}

export function csvOfLists(lists) {
  return lists
    .filter(({ length }) => length > 1)
    .map((rows) => rows.map((row) => row.join(",")).join("\n"))
    .join("\n\n");
}

/** As CSV. With `hasAllRules`, a quarter of the products are parts, and the others have batches, minimum runs and the like. */
export function plantSheet({ products, periods, resources = 3, load = 0.85, hasAllRules = false, seed = 1 }) {
  const random = randomWholes(7919 * seed);
  const between = (least, most) => least + random(most - least + 1);
  const weeks = Array.from({ length: periods }, (_, week) => `W${week + 1}`);
  const firstPart = hasAllRules ? Math.ceil(0.75 * products) : products;
  const [figures, demand, routing, assembly] = [[], [], [], []];
  const [weekly, hours] = [new Array(products).fill(0), new Array(resources).fill(0)];
  for (let index = 0; index < products; index++) {
    const [name, isPart] = [`P${index + 1}`, index >= firstPart];
    const rule = (share, value) => (hasAllRules && between(1, share) === 1 ? value : "");
    if (!isPart) {
      const usual = between(20, 180);
      const wanted = weeks.map(() =>
        between(1, 8) === 1 ? 0 : between(Math.floor(usual / 2), Math.floor(1.5 * usual)),
      );
      weekly[index] = wanted.reduce((all, units) => all + units) / periods;
      demand.push([name, ...wanted]);
      if (hasAllRules && between(1, 2) === 1) {
        const [part, quantity] = [between(firstPart, products - 1), between(1, 3)];
        assembly.push([name, `P${part + 1}`, quantity]);
        weekly[part] += quantity * weekly[index];
      }
    }
    const usual = Math.round(weekly[index]);
    const [holding, cycle] = [isPart ? between(1, 3) / 10 : between(10, 50) / 10, between(2, 4)];
    const opening = isPart ? 3 * usual : between(0, 2 * usual);
    const rules = [
      rule(3, Math.round(usual / 3)),
      rule(3, 5 * between(1, 5)),
      rule(5, 2 * usual),
      rule(5, 5 * usual + 50),
      isPart ? 1 : "",
      rule(5, Math.round(30 * holding) / 10),
    ];
    figures.push([name, opening, ...rules, holding, Math.round((cycle * cycle * holding * usual) / 2)]);
    for (const resource of new Set([between(0, resources - 1), between(0, resources - 1)])) {
      const [each, setup] = [between(2, 12) / 100, between(1, 4)];
      routing.push([name, `R${resource + 1}`, each, setup]);
      hours[resource] += each * weekly[index] + setup / cycle;
    }
  }
  const lists = [
    [
      [
        "Product,Opening stock,Safety stock,Batch,Minimum run,Most in stock,Lead time,Late cost,Holding cost,Set-up cost",
      ],
      ...figures,
    ],
    [["Demand", ...weeks], ...demand],
    [
      ["Capacity,Hours,Overtime,Overtime cost"],
      ...hours.map((needed, index) => [
        `R${index + 1}`,
        Math.ceil(needed / load),
        ...(hasAllRules && index === 0 ? [Math.ceil(needed / 10), 40] : []),
      ]),
    ],
    [["Routing,Resource,Time per unit,Set-up time"], ...routing],
    [["Assembly,Made from,Quantity"], ...assembly],
  ];
  return csvOfLists(lists);
}

// Turns the lists into a plant, and keeps the cells that its figures came from.
import type { Part, Plant, Product, Resource, Step } from "../../../engines/production/plant";
import { isBlank, textOf } from "../../../input/cells/cell-text";
import { headingOf } from "../../../input/cells/headings";
import { type Findings, type Slot, answersAt, faultAt, slotAt } from "../../../input/cells/slots";
import { columnFor, nameOfColumn } from "../../../input/lists/columns";
import { shortList } from "../../../model/words";
import { ONE, type Rational, ZERO, add, ceiling, divide, isZero, multiply, rational } from "../../../numbers/rational";
import { Figures } from "./figures";
import { type PlantList, slotFor } from "./lists";
import { type Mention, type Names, mentionsIn } from "./names";
import type { Periods } from "./periods";
import { NOTE, PRODUCT_FIGURES, type ProductFigure, type Role, namesUnit, perHour } from "./roles";

export interface ProductCells {
  readonly figures: Partial<Record<ProductFigure, Slot>>;
  readonly firm: (Slot | undefined)[];
  /** By the part's index. */
  readonly parts: Map<number, Slot>;
}

export interface Draft {
  readonly plant: Plant;
  readonly cells: readonly ProductCells[];
}

interface Reading {
  readonly lists: readonly PlantList[];
  readonly periods: Periods;
  readonly products: Names;
  readonly resources: Names;
  readonly findings: Findings;
}

export class Drafter {
  private readonly figures: Figures;
  private readonly cells: ProductCells[];
  private readonly demand: Rational[][];
  private readonly steps: Map<number, Step>[];
  private readonly parts: Map<number, Part>[];

  constructor(private readonly reading: Reading) {
    const { lists, periods, products, findings } = reading;
    this.figures = new Figures(lists, findings);
    this.cells = products.slots.map(() => ({ figures: {}, firm: [], parts: new Map() }));
    this.demand = products.slots.map(() => periods.labels.map(() => ZERO));
    this.steps = products.slots.map(() => new Map());
    this.parts = products.slots.map(() => new Map());
  }

  draft(): Draft {
    const { lists, periods, products, findings } = this.reading;
    const forEach = (sort: PlantList["sort"], read: (product: number, mention: Mention) => void): void => {
      for (const mention of mentionsIn(lists, sort)) {
        const product = products.indexOf(mention.slot);
        if (product !== undefined) read.call(this, product, mention);
        // The row's other name may be wrong too.
        else if (sort === "routing")
          this.reading.resources.indexOf(slotFor(mention.list, mention.row, "resource") ?? mention.slot);
      }
    };
    forEach("products", this.noteFigures);
    forEach("demand", this.noteFigures);
    forEach("demand", this.readDemand);
    forEach("orders", this.readOrder);
    forEach("routing", this.readStep);
    forEach("assembly", this.readPart);
    forEach("firm", this.noteFirmRuns);
    products.refuseRepeats(mentionsIn(lists, "firm"));
    for (const list of lists) doubtUnits(list, findings);

    const plant = {
      periods: periods.labels,
      products: products.labels.map((name, index) => this.productAt(index, name)),
      resources: this.readResources(),
      ...this.figures.noise,
    };
    const unrouted = plant.products.filter(({ steps }) => steps.length === 0).map(({ name }) => name);
    if (plant.resources.length > 0 && unrouted.length > 0)
      findings.notes.push(`Without a routing, and so taking no hours: ${shortList(unrouted)}.`);
    return { plant, cells: this.cells };
  }

  private byPeriod({ list, row }: Mention): [period: number, slot: Slot][] {
    return [...this.reading.periods.columnsOf(list)].map(([period, { index }]) => [
      period,
      slotAt(list.sheet.cells, row, index),
    ]);
  }

  private noteFigures(product: number, { list, row }: Mention): void {
    const { figures } = this.cells[product];
    for (const role of Object.keys(PRODUCT_FIGURES) as ProductFigure[]) {
      const slot = slotFor(list, row, role);
      if (!slot || isBlank(slot.cell)) continue;
      if (figures[role] && textOf(figures[role].cell) !== textOf(slot.cell))
        this.figures.refuse(
          slot,
          `Another row gives this product a different ${PRODUCT_FIGURES[role].toLowerCase()}. Keep one.`,
        );
      figures[role] ??= slot;
    }
  }

  private readDemand(product: number, mention: Mention): void {
    for (const [period, slot] of this.byPeriod(mention)) this.addDemand(product, period, this.figures.amount(slot));
  }

  private readOrder(product: number, { list, row }: Mention): void {
    const [quantity, due] = [slotFor(list, row, "quantity"), slotFor(list, row, "due")];
    if (!quantity || !due) return;
    if (isBlank(quantity.cell))
      this.reading.findings.doubts.push(faultAt(quantity, "This order has no quantity, so nothing is made for it."));
    const [units, period] = [this.figures.amount(quantity), this.reading.periods.periodDue(due)];
    if (period !== undefined) this.addDemand(product, period, units);
  }

  private addDemand(product: number, period: number, units: Rational | undefined): void {
    if (units) this.demand[product][period] = add(this.demand[product][period], units);
  }

  /** Two operations on one resource add up. */
  private readStep(product: number, mention: Mention): void {
    const { list, row, slot } = mention;
    const resource = this.reading.resources.indexOf(slotFor(list, row, "resource") ?? slot);
    const [each, setup, rate] = (["unit-time", "setup-time", "rate"] as const).map((role) =>
      this.inHours(mention, role),
    );
    if (resource === undefined) return;
    if (!each && rate && isZero(rate))
      this.figures.refuse(slotFor(list, row, "rate") ?? slot, "Nothing can be made at a rate of 0. Correct it.");
    const { timePerUnit = ZERO, setupTime = ZERO } = this.steps[product].get(resource) ?? {};
    const time = each ?? (rate && !isZero(rate) ? divide(ONE, rate) : ZERO);
    this.steps[product].set(resource, {
      resource,
      timePerUnit: add(timePerUnit, time),
      setupTime: add(setupTime, setup ?? ZERO),
    });
  }

  /** A time, or for a rate the units in an hour. */
  private inHours({ list, row }: Mention, role: Role): Rational | undefined {
    const column = columnFor(list.columns, role);
    const slot = slotFor(list, row, role);
    const value = role === "overtime" ? this.figures.limit(slot) : this.figures.amount(slot);
    const ratio = rational((column && perHour(column.heading)) ?? perHour(headingOf(list.place.cell)) ?? 1);
    return value && (role === "rate" || role === "overtime-cost" ? multiply(value, ratio) : divide(value, ratio));
  }

  private readPart(product: number, { list, row, slot }: Mention): void {
    const { products, findings } = this.reading;
    const [named = slot, counted] = [slotFor(list, row, "part"), slotFor(list, row, "quantity")];
    const part = products.indexOf(named);
    const quantity = counted ? this.figures.amount(counted) : ONE;
    if (!counted) findings.notes.push("Without a Quantity column, an assembly takes one of each part.");
    else if (isBlank(counted.cell))
      findings.doubts.push(faultAt(counted, "This part has no quantity, so none of it is used."));
    if (part === undefined || !quantity || isZero(quantity)) return;
    this.parts[product].set(part, {
      product: part,
      quantity: add(quantity, this.parts[product].get(part)?.quantity ?? ZERO),
    });
    this.cells[product].parts.set(part, named);
  }

  private noteFirmRuns(product: number, mention: Mention): void {
    for (const [period, slot] of this.byPeriod(mention)) this.cells[product].firm[period] = slot;
  }

  private productAt(index: number, name: string): Product {
    const { figures } = this;
    const { figures: own, firm } = this.cells[index];
    const amount = (role: ProductFigure): Rational => figures.amount(own[role]) ?? ZERO;
    const byIndex = <Entry>(entries: Map<number, Entry>): Entry[] =>
      [...entries].sort(([a], [b]) => a - b).map(([, entry]) => entry);
    return {
      name,
      openingStock: amount("opening-stock"),
      safetyStock: amount("safety-stock"),
      mostInStock: figures.limit(own["most-in-stock"]) ?? null,
      batch: figures.whole(own.batch, "units") || 1,
      minimumRun: Number(ceiling(amount("minimum-run"))),
      leadTime: figures.whole(own["lead-time"], "periods") ?? 0,
      unitCost: amount("unit-cost"),
      holdingCost: amount("holding-cost"),
      setupCost: amount("setup-cost"),
      lateCost: figures.limit(own["late-cost"]) ?? null,
      demand: this.demand[index],
      firm: this.demand[index].map((_, period) => figures.whole(firm[period], "units") ?? null),
      steps: byIndex(this.steps[index]),
      parts: byIndex(this.parts[index]),
    };
  }

  private readResources(): Resource[] {
    const { lists, periods, resources, findings } = this.reading;
    const read: Resource[] = [];
    for (const mention of mentionsIn(lists, "capacity")) {
      const { list, row, slot } = mention;
      const index = resources.indexOf(slot);
      if (index === undefined) continue;
      const [usual = ZERO, most, cost] = (["hours", "overtime", "overtime-cost"] as const).map((role) =>
        this.inHours(mention, role),
      );
      const ratio = rational(perHour(headingOf(list.place.cell)) ?? 1);
      const own = new Map(this.byPeriod(mention).map(([period, at]) => [period, this.figures.amount(at)]));
      const hours = periods.labels.map((_, period) =>
        own.get(period) ? divide(own.get(period) ?? ZERO, ratio) : usual,
      );
      const costless = "This overtime has no cost, so it is not used. Type an Overtime cost, even if it is 0.";
      if (most && !isZero(most) && !cost)
        findings.doubts.push(faultAt(slotFor(list, row, "overtime") ?? slot, costless));
      read[index] ??= { name: resources.labels[index], hours, overtime: cost ? { cost, most: most ?? null } : null };
    }
    return read;
  }
}

/** These go by period, whatever their headings say. */
const BY_PERIOD: Partial<Record<Role, string>> = {
  "lead-time": "a number of periods",
  "holding-cost": "the cost of one unit for one period",
  "late-cost": "the cost of one unit for one period",
  hours: "the hours of one period",
  overtime: "the hours of one period",
};

function doubtUnits({ columns }: PlantList, { doubts }: Findings): void {
  for (const column of columns.filter(({ isChosen, contents }) => !isChosen && contents.filled > 0)) {
    const { role, heading, place, title } = column;
    if (!BY_PERIOD[role] || !(namesUnit(heading, "days") || namesUnit(heading, "years") || title.includes("%")))
      continue;
    const answers = answersAt(place, { [role]: "That is right", ...NOTE });
    doubts.push(faultAt(place, `${nameOfColumn(column)} is taken for ${BY_PERIOD[role]}.`, answers));
  }
}

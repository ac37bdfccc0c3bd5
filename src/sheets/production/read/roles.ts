// The lists of a production sheet, the roles of their columns, and the headings that suggest them.
import type { Heading } from "../../../input/cells/headings";
import type { Term } from "../../../input/languages/english";
import { SWITCH_ROLES } from "../../../input/lists/columns";

export const LIST_TITLES = {
  products: "Products",
  demand: "Demand",
  orders: "Orders",
  capacity: "Capacity",
  routing: "Routing",
  assembly: "Assembly",
  firm: "Firm runs",
};
export type Sort = keyof typeof LIST_TITLES;

export const PRODUCT_FIGURES = {
  "opening-stock": "Opening stock",
  "safety-stock": "Safety stock",
  batch: "Batch",
  "minimum-run": "Minimum run",
  "most-in-stock": "Most in stock",
  "lead-time": "Lead time, in periods",
  "unit-cost": "Unit cost",
  "holding-cost": "Holding cost",
  "setup-cost": "Set-up cost",
  "late-cost": "Late cost",
};
export type ProductFigure = keyof typeof PRODUCT_FIGURES;

const PRODUCT = { name: "Product" };
const PERIOD = { period: "A period" };
export const NOTE = { note: "Note: not used" };

export const ROLES = {
  products: { ...PRODUCT, ...PRODUCT_FIGURES, ...NOTE },
  demand: { ...PRODUCT, ...PERIOD, ...PRODUCT_FIGURES, ...SWITCH_ROLES, ...NOTE },
  orders: { ...PRODUCT, quantity: "Quantity", due: "Due", ...SWITCH_ROLES, ...NOTE },
  capacity: {
    name: "Resource",
    ...PERIOD,
    hours: "Hours in every period",
    overtime: "Most overtime",
    "overtime-cost": "Cost of overtime",
    ...NOTE,
  },
  routing: {
    ...PRODUCT,
    resource: "Resource",
    "unit-time": "Time per unit",
    rate: "Units per hour",
    "setup-time": "Set-up time",
    ...SWITCH_ROLES,
    ...NOTE,
  },
  assembly: { ...PRODUCT, part: "Made from", quantity: "Quantity in one", ...SWITCH_ROLES, ...NOTE },
  firm: { ...PRODUCT, ...PERIOD, ...SWITCH_ROLES, ...NOTE },
} satisfies Record<Sort, object>;

export type Role = { [Each in Sort]: keyof (typeof ROLES)[Each] }[Sort];

const OF_A_NAME: readonly Term[] = ["name", "code", "number", "numberSign"];
const OF_STOCK: readonly Term[] = ["stock", "available", "holding"];
const TIME_UNITS: readonly Term[] = ["hours", "minutes", "seconds"];

export function isByPeriod(sort: Sort): boolean {
  return "period" in ROLES[sort];
}

/** The list whose first heading this is, where that alone says so. */
export function sortNamedBy(heading: Heading): Sort | undefined {
  const is = (term: Term, ...others: Term[]): boolean => heading.is(term, ...others, "article", ...TIME_UNITS);
  if (is("demand", "quantity", "unit")) return "demand";
  if (is("capacity", "available", "resource", "machine")) return "capacity";
  if (is("firm", "run", "orders")) return "firm";
  if (is("routing")) return "routing";
  if (is("assembly", ...OF_A_NAME)) return "assembly";
  return heading.is("orders", ...OF_A_NAME) ? "orders" : undefined;
}

export function namesProduct(heading: Heading): boolean {
  return heading.is(["article", "piece", "name", "material"], ...OF_A_NAME) && !heading.has("orders");
}

export function namesResource(heading: Heading): boolean {
  return heading.is(["resource", "machine"], ...OF_A_NAME) || heading.plain === "line";
}

export function productFigureOf(heading: Heading): ProductFigure | undefined {
  if (heading.has("cost")) {
    if (heading.has("price", "total")) return undefined;
    if (heading.has("setup")) return "setup-cost";
    if (heading.has("late")) return "late-cost";
    if (heading.has(...OF_STOCK)) return "holding-cost";
    return heading.hasOnly("cost", "each", "piece", "run", "article") ? "unit-cost" : undefined;
  }
  if (heading.unknownWords > 1) return undefined;
  if (heading.has("leadTime")) return "lead-time";
  if (heading.has("safety") || (heading.has("least") && heading.has(...OF_STOCK))) return "safety-stock";
  if (heading.has("most", "limit", "capacity")) return heading.has(...OF_STOCK) ? "most-in-stock" : undefined;
  if (heading.has("least") || heading.plain === "moq")
    return heading.has("run", "batch", "quantity", "orders") ? "minimum-run" : undefined;
  if (heading.is(["stock", "available", "opening"], "start", "quantity")) return "opening-stock";
  return heading.is("batch", "size", "quantity") ? "batch" : undefined;
}

/** Of any column but those of the periods and the first. */
export function roleOf(sort: Sort, heading: Heading): Role | undefined {
  switch (sort) {
    case "products":
    case "demand":
      return productFigureOf(heading);
    case "orders":
      if (heading.has("due") && heading.unknownWords === 0 && !heading.has("orders", "start")) return "due";
      return heading.is(["quantity", "demand", "required", "remaining", "unit"], "orders") ? "quantity" : undefined;
    case "capacity":
      if (heading.has("overtime")) return heading.has("cost") ? "overtime-cost" : "overtime";
      return heading.is([...TIME_UNITS, "capacity", "available"], "time") && !/\d/.test(heading.plain)
        ? "hours"
        : undefined;
    case "routing":
      return routingRoleOf(heading);
    case "assembly":
      if (heading.is("madeFrom", "article", ...OF_A_NAME)) return "part";
      return heading.is(["quantity", "used", "unit"], "required", "each") ? "quantity" : undefined;
    case "firm":
      return undefined;
  }
}

function routingRoleOf(heading: Heading): Role | undefined {
  if (namesResource(heading)) return "resource";
  if (heading.per?.some((term) => TIME_UNITS.includes(term)))
    return heading.has("cost") && heading.plain !== "rate" ? undefined : "rate";
  if (heading.has("cost", "total", "leadTime")) return undefined;
  if (heading.has("setup")) return "setup-time";
  return heading.has("time", ...TIME_UNITS) && heading.unknownWords <= 1 ? "unit-time" : undefined;
}

/** Of its figure, or after its "per". */
export function namesUnit(heading: Heading, term: Term): boolean {
  return heading.has(term) || (heading.per?.includes(term) ?? false);
}

/** How many of a heading's unit of time make an hour. */
export function perHour(heading: Heading): number | undefined {
  const has = (term: Term): boolean => namesUnit(heading, term);
  return has("hours") ? 1 : has("minutes") ? 60 : has("seconds") ? 3600 : undefined;
}

// What a production sheet asks. Lists by period all have one entry for each of `Plant.periods`.
import type { MayBeNoisy } from "../../model/noise";
import type { Rational } from "../../numbers/rational";

/** A line of the routing. */
export interface Step {
  /** An index into `Plant.resources`. */
  readonly resource: number;
  readonly timePerUnit: Rational;
  readonly setupTime: Rational;
}

/** A line of the bill of materials: a component, and how much of it one unit of the assembly takes. */
export interface Part {
  /** An index into `Plant.products`. */
  readonly product: number;
  /** Above 0. */
  readonly quantity: Rational;
}

export interface Product {
  readonly name: string;
  readonly openingStock: Rational;
  readonly safetyStock: Rational;
  readonly mostInStock: Rational | null;
  /** 1 or more. */
  readonly batch: number;
  readonly minimumRun: number;
  readonly leadTime: number;
  readonly unitCost: Rational;
  readonly holdingCost: Rational;
  readonly setupCost: Rational;
  /** `null`: demand cannot wait. */
  readonly lateCost: Rational | null;
  readonly demand: readonly Rational[];
  /** `null` where the run is ours to decide. */
  readonly firm: readonly (number | null)[];
  /** At most one for each resource. */
  readonly steps: readonly Step[];
  /** At most one for each product, and none leads back to this one. */
  readonly parts: readonly Part[];
}

export interface Resource {
  readonly name: string;
  readonly hours: readonly Rational[];
  /** `most` is for each period, and `null` for no limit. */
  readonly overtime: { readonly cost: Rational; readonly most: Rational | null } | null;
}

export interface Plant extends MayBeNoisy {
  readonly periods: readonly string[];
  readonly products: readonly Product[];
  readonly resources: readonly Resource[];
}

/** A topological order, each product before its parts. Products on a cycle, and their parts, are left out. */
export function assembliesFirst(products: readonly { readonly parts: readonly { product: number }[] }[]): number[] {
  const waiting = products.map(() => 0);
  for (const { parts } of products) for (const { product } of parts) waiting[product]++;
  const order = waiting.flatMap((count, product) => (count === 0 ? [product] : []));
  for (const assembly of order) {
    for (const { product } of products[assembly].parts) if (--waiting[product] === 0) order.push(product);
  }
  return order;
}

/** The least run above 0 that the product allows. */
export function smallestRun({ batch, minimumRun }: Pick<Product, "batch" | "minimumRun">): number {
  return batch * Math.max(1, Math.ceil(minimumRun / batch));
}

// What the parts of the safe engine share.
import type { Plan } from "../../model/problem";
import type { Budget } from "../budget";
import { DualSimplex } from "./lp/dual-simplex";
import { Lp } from "./lp/lp";
import { Meter } from "./meter";
import { Domain } from "./model/domain";
import { Propagator } from "./model/propagation";
import type { Row } from "./model/row";
import type { System } from "./model/system";
import { Incumbent } from "./incumbent";
import { Certifier } from "./proof/certifier";
import { SafeBound } from "./proof/safe-bound";

/** The integrality tolerance. It steers the search, and no proof depends on it. */
const NEARLY_WHOLE = 1e-6;

export class Search {
  readonly meter: Meter;
  readonly domain: Domain;
  readonly incumbent: Incumbent;
  readonly certifier: Certifier | undefined;
  readonly propagator: Propagator;
  readonly safeBound: SafeBound;
  readonly lp: Lp;
  readonly simplex: DualSimplex;
  /** The rows that hold for every plan, and so may be the premises of a cut. */
  readonly provenRows: WeakSet<Row>;
  nodes = 0;

  /** With `mostCharacters` it writes a certificate that `start` is the best plan, or that there is none. */
  constructor(
    readonly system: System,
    budget: Budget,
    start: Plan | null,
    mostCharacters?: number,
  ) {
    const meter = (this.meter = new Meter(budget));
    const domain = (this.domain = new Domain(system));
    this.provenRows = new WeakSet(system.rows);
    this.incumbent = new Incumbent(system, domain, meter);
    if (start) this.incumbent.offer(start);
    this.certifier = mostCharacters ? new Certifier(system, domain, this.incumbent.best, mostCharacters) : undefined;
    this.propagator = new Propagator(system, domain, meter, this.certifier);
    this.safeBound = new SafeBound(system.size, domain.bounds, meter);
    this.lp = new Lp(system, domain.bounds, meter);
    this.simplex = new DualSimplex(this.lp);
  }

  fractionalAt(point: Float64Array): number[] {
    const { bounds } = this.domain;
    return this.system.wholeColumns.filter((column) => {
      const value = point[column];
      const isInside = value > bounds[2 * column] && value < bounds[2 * column + 1];
      return isInside && Math.abs(value - Math.round(value)) > NEARLY_WHOLE;
    });
  }
}

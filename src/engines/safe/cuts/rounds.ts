// Presolve, then rounds of cuts at the root. None uses the cutoff, so each is valid for every feasible solution.
import { type Row, activityAt, largestIn } from "../model/row";
import type { Search } from "../search";
import { type Candidate, normOf, violationAt } from "./candidate";
import { Aggregation } from "./aggregation";
import { gomoryCuts } from "./gomory";
import { provenCut } from "./prove";
import { MirSeparator } from "./mir";
import { tightened, dividedByGcd, minActivity } from "./tighten";

interface Proven {
  readonly row: Row;
  readonly candidate: Candidate;
}

/** `before` and `after` are LP values. `after` is null if the cut left the LP without an optimum. */
export type CutListener = (row: Row, candidate: Candidate, before: number, after: number | null) => void;

const MOST_ROUNDS = 25;
const CUTS_IN_A_ROUND = 100;
const LEAST_EFFICACY = 1e-5;
const MOST_PARALLEL = 0.85;
/** A round is weak if it gains less than this share of what those before it did. */
const WEAK = { gain: 0.01, rounds: 2 };
/** Denser Gomory cuts slow every pivot by more than they save, unless the model's own rows are as dense. */
const LONGEST = { atLeast: 25, share: 0.05 };
/** A few dense cuts are still taken while the LP is small, or where there would be no cut at all. */
const LONG_CUTS = { inARound: 5, mostEntries: 1000 };

export class CutRounds {
  private isSolved = true;

  /** The LP must be solved. */
  constructor(
    private readonly search: Search,
    private readonly onCut: CutListener,
  ) {}

  /** Drops redundant rows and tightens others. Returns the rows that are left. */
  presolve(): Row[] {
    const { search } = this;
    const { lp, system, domain, propagator } = search;
    const point = lp.point();
    const added: Proven[] = [];
    const rows = system.rows.flatMap((stated) => {
      if (!stated.isEquality && minActivity(stated, domain.lpBounds) >= stated.limit) return [];
      let tightest: Proven | undefined;
      for (const tighten of [dividedByGcd, tightened]) {
        const candidate = tighten(tightest?.row ?? stated, search);
        const row = candidate && provenCut(search, candidate, point);
        if (candidate && row) tightest = { row, candidate };
      }
      if (!tightest) return stated;
      added.push(tightest);
      propagator.add(tightest.row);
      return stated.isEquality ? [stated, tightest.row] : tightest.row;
    });
    this.add(added, new Set(rows));
    return rows;
  }

  *cut(rows: readonly Row[], mostWork: number): Generator<void, void> {
    const { search } = this;
    const { lp, system, meter } = search;
    const aggregation = new Aggregation(search);
    const mir = new MirSeparator(search, aggregation, rows);
    const kept = new Set(rows);
    const first = lp.objective();
    const longest = Math.max(LONGEST.atLeast + LONGEST.share * system.size, lp.byRow.length / lp.rows.length);
    let weak = 0;
    for (let round = 0; round < MOST_ROUNDS && weak < WEAK.rounds && this.isSolved && meter.work < mostWork; round++) {
      yield;
      const [point, before] = [lp.point(), lp.objective()];
      if (search.fractionalAt(point).length === 0) break;
      const slacks = new Map<Row, number>();
      for (const row of [...rows, ...lp.rows])
        slacks.set(row, row.isEquality ? 0 : Math.max(0, activityAt(row, point) - row.limit));
      const slackOf = (row: Row): number => slacks.get(row) ?? 0;
      const gomory = gomoryCuts(search, aggregation, point, slackOf);
      const short = [...gomory.filter(({ columns }) => columns.length <= longest), ...mir.at(point, slackOf)];
      const isSmall = lp.byRow.length < LONG_CUTS.mostEntries;
      const long = gomory
        .filter(({ columns }) => columns.length > longest)
        .sort((a, b) => a.columns.length - b.columns.length);
      const candidates =
        isSmall || (short.length === 0 && round === 0) ? [...short, ...long.slice(0, LONG_CUTS.inARound)] : short;
      const proven = this.choose(candidates, point).flatMap((candidate) => {
        const row = provenCut(search, candidate, point);
        return row ? { row, candidate } : [];
      });
      if (proven.length === 0) break;
      this.add(proven, kept);
      weak = lp.objective() - before > WEAK.gain * (before - first) + 1e-9 * Math.abs(before) ? 0 : weak + 1;
    }
  }

  /** Cut selection: by efficacy (violation over norm), skipping those nearly parallel to one already chosen. */
  private choose(candidates: readonly Candidate[], point: Float64Array): Candidate[] {
    const ranked = candidates
      .map((candidate) => {
        const length = normOf(candidate) || 1e-9;
        return { candidate, length, efficacy: violationAt(candidate, point) / length };
      })
      .filter(({ efficacy }) => efficacy > LEAST_EFFICACY)
      .sort((a, b) => b.efficacy - a.efficacy);
    const chosen: typeof ranked = [];
    const dense = new Float64Array(point.length);
    for (const next of ranked) {
      const { columns, values } = next.candidate;
      columns.forEach((column, at) => (dense[column] = values[at]));
      const isParallel = chosen.some(
        ({ candidate, length }) =>
          candidate.limit - violationAt(candidate, dense) > MOST_PARALLEL * length * next.length,
      );
      this.search.meter.work += chosen.length * columns.length;
      for (const column of columns) dense[column] = 0;
      if (!isParallel && chosen.push(next) === CUTS_IN_A_ROUND) break;
    }
    return chosen.map(({ candidate }) => candidate);
  }

  /** Adds cuts singly, to report each one's gain. Then drops the rows that are neither `kept` nor binding. */
  private add(cuts: readonly Proven[], kept: ReadonlySet<Row>): void {
    const { lp, simplex, domain } = this.search;
    const first = lp.rows.length;
    const solve = (): boolean => (this.isSolved = simplex.solve(domain.lpBounds) === "optimal");
    lp.setRows([...lp.rows, ...cuts.map(({ row }) => row)]);
    cuts.forEach((_, at) => lp.enforce(first + at, false));
    solve();
    let point = lp.point();
    for (const [at, { row, candidate }] of cuts.entries()) {
      if (!this.isSolved) break;
      const isViolated = row.limit - activityAt(row, point) > 1e-7 * largestIn(row);
      if (isViolated || kept.has(row)) lp.enforce(first + at, true);
      if (!isViolated) continue;
      const before = lp.objective();
      this.onCut(row, candidate, before, solve() ? lp.objective() : null);
      point = lp.point();
    }
    lp.setRows(lp.rows.filter((row, index) => kept.has(row) || !lp.isInBasis(index) || !this.isSolved));
    if (this.isSolved) solve();
  }
}

import { type BoundPoint, TRACE_CAPS } from "../../../model/trace";

/** The course of the bound and of the best plan, in a fixed amount of memory: when full, it keeps every other point. */
export class BoundLog {
  private kept: BoundPoint[] = [];
  private latest: BoundPoint | null = null;
  private stride = 1;

  add(point: BoundPoint): void {
    this.latest = point;
    const last = this.kept.at(-1);
    if (last && point.step < last.step + this.stride && point.best === last.best) return;
    if (this.kept.push(point) < TRACE_CAPS.boundPoints) return;
    this.kept = this.kept.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }

  points(): BoundPoint[] {
    return this.latest && this.latest !== this.kept.at(-1) ? [...this.kept, this.latest] : [...this.kept];
  }
}

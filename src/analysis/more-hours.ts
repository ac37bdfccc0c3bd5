// What more capacity would buy: the plant is planned again with more hours of one resource at a time.
import type { Plant } from "../engines/production/plant";
import type { ProductionOptions, ProductionPlan } from "../engines/production/production-plan";
import { type Rational, ZERO, add, ceiling, divide, isZero, larger, rational } from "../numbers/rational";
import type { StepControl } from "./what-if";

export interface MoreHours {
  readonly base: ProductionPlan;
  /** For the resources that were tried before a Stop. */
  readonly tries: readonly {
    readonly resource: number;
    /** In each period that has any. */
    readonly hours: Rational;
    readonly plan: ProductionPlan;
  }[];
}

type Produce = (
  plant: Plant,
  options: ProductionOptions,
  control: Pick<StepControl, "signal">,
) => Promise<ProductionPlan>;

/** Each try adds about a tenth, in whole hours. All of them share the time limit. */
export async function moreHours(
  plant: Plant,
  produce: Produce,
  timeLimitSeconds: number,
  { signal, onProgress }: StepControl = {},
): Promise<MoreHours> {
  const total = plant.resources.length + 1;
  const share = timeLimitSeconds / total;
  onProgress?.({ done: 0, total });
  const base = await produce(plant, { timeLimitSeconds: share }, { signal });
  const tries: MoreHours["tries"][number][] = [];
  for (const [resource, own] of plant.resources.entries()) {
    if (signal?.aborted || !base.schedule) break;
    onProgress?.({ done: resource + 1, total });
    const most = own.hours.reduce(larger, ZERO);
    const hours = rational(ceiling(divide(most, rational(10))) || 1n);
    const eased = {
      ...own,
      hours: own.hours.map((usual) => (isZero(usual) && !isZero(most) ? usual : add(usual, hours))),
    };
    const resources = plant.resources.map((other) => (other === own ? eased : other));
    const plan = await produce({ ...plant, resources }, { timeLimitSeconds: share, start: base.schedule }, { signal });
    if (plan.schedule) tries.push({ resource, hours, plan });
  }
  return { base, tries };
}

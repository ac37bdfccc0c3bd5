/** Park and Miller's generator. It is seeded, so that the same sheet gives the same plan. */
export class Draws {
  private seed = 20_261;

  /** From 0 up to 1. */
  share(): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed / 2_147_483_647;
  }

  below(count: number): number {
    return Math.floor(this.share() * count);
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]);
  }
}

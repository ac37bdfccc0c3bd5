/** Keeps the start and the end of a sequence of any length: how a proof began, and what closed it. */
export class History<Item> {
  private readonly head: Item[] = [];
  private readonly tail: Item[] = [];

  constructor(private readonly cap: { readonly first: number; readonly last: number }) {}

  add(item: Item): void {
    if (this.head.length < this.cap.first) this.head.push(item);
    else if (this.tail.push(item) > this.cap.last) this.tail.shift();
  }

  items(): Item[] {
    return [...this.head, ...this.tail];
  }
}

import type { Definition } from "../../../model/problem";
import { ANY } from "./any";
import { CHOICE } from "./choice";
import { EXTREME } from "./extreme";
import { POSITIVE } from "./positive";
import type { Defined, Rewriting } from "./rewriting";
import { ROUNDED } from "./rounded";

/** Rules are multiplied through by their divisors first, so no row holds a ratio. */
const RATIO: Rewriting<Defined<"ratio">> = {
  range: () => ({ lower: null, upper: null }),
  implied: () => [],
  simplified: (part) => part,
  link() {
    throw new Error("A ratio was left in a row.");
  },
};

const REWRITINGS: { readonly [Kind in Definition["kind"]]: Rewriting<Defined<Kind>> } = {
  any: ANY,
  choice: CHOICE,
  extreme: EXTREME,
  positive: POSITIVE,
  ratio: RATIO,
  rounded: ROUNDED,
};

export function rewritingOf({ kind }: Definition): Rewriting<Definition> {
  return REWRITINGS[kind];
}

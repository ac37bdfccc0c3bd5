/** A proof in the VIPR format, or why a search for one ended without it. */
export type Certificate =
  { readonly text: string } | { readonly failure: "too-large" | "time-limit" | "user" | "out-of-reach" };

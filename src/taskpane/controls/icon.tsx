import type { ReactNode } from "react";

const RING = "M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15z";
const STROKES = {
  good: `${RING}M6.8 10.2l2.3 2.3 4.2-4.8`,
  warning: "M10 3l7.8 13.5H2.2zM10 8.2v3.6M10 14.2v.1",
  bad: `${RING}M10 6.3v4.4M10 13.6v.1`,
  info: `${RING}M10 9.3v4.4M10 6.4v.1`,
  close: "M5.5 5.5l9 9M14.5 5.5l-9 9",
  add: "M10 4v12M4 10h12",
};

/** Decoration only: what an icon means is always said in words too. */
export function Icon({ name }: { readonly name: keyof typeof STROKES }): ReactNode {
  return (
    <svg width="20" height="20" viewBox="0 0 20 20" aria-hidden="true">
      <path
        d={STROKES[name]}
        fill="none"
        stroke="currentColor"
        strokeWidth="1.5"
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  );
}

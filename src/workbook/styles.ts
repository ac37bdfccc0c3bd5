export interface Style {
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** In points. */
  readonly size?: number;
  /** `#RRGGBB`, like `fill` and `ruleBelow`. */
  readonly color?: string;
  readonly fill?: string;
  readonly ruleBelow?: string;
  readonly align?: "left" | "center" | "right";
  readonly wrap?: boolean;
  /** Keeps text clear of a number on its left. */
  readonly indent?: boolean;
}

const BRAND = "#0B5C4B";
const RULE = "#D0D7D5";

export const STYLES = {
  title: { bold: true, size: 16, color: BRAND },
  heading: { bold: true, size: 13, color: BRAND },
  plain: {},
  note: { color: "#595959" },
  good: { bold: true, color: "#0E5A1F", fill: "#E3F4E5" },
  warning: { bold: true, color: "#6B4A00", fill: "#FFF3D1" },
  bad: { bold: true, color: "#8E1B1B", fill: "#FCE6E6" },
  header: { bold: true, color: "#FFFFFF", fill: BRAND, align: "left", wrap: true },
  headerRight: { bold: true, color: "#FFFFFF", fill: BRAND, align: "right", wrap: true },
  headerCenter: { bold: true, color: "#FFFFFF", fill: BRAND, align: "center", wrap: true },
  centered: { ruleBelow: RULE, align: "center", wrap: true },
  strongCentered: { bold: true, ruleBelow: RULE, align: "center", wrap: true },
  text: { ruleBelow: RULE, align: "left", wrap: true },
  number: { ruleBelow: RULE, align: "right" },
  strongText: { bold: true, ruleBelow: RULE, align: "left", wrap: true },
  strongNumber: { bold: true, ruleBelow: RULE, align: "right" },
  runOn: { ruleBelow: RULE, align: "left", indent: true },
  runOnHeader: { bold: true, color: "#FFFFFF", fill: BRAND, align: "left", indent: true },
  pivot: { bold: true, color: "#6B4A00", fill: "#FFE08A", ruleBelow: RULE, align: "right" },
  input: { color: "#1F3F8F", ruleBelow: RULE, align: "right" },
  answer: { bold: true, fill: "#E3F4E5", ruleBelow: RULE, align: "right" },
} as const satisfies Record<string, Style>;

export type StyleName = keyof typeof STYLES;

export function styleOf(style: StyleName | Style): Style {
  return typeof style === "string" ? STYLES[style] : style;
}

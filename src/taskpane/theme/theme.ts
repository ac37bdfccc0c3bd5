import { type BrandVariants, createDarkTheme, createLightTheme } from "@fluentui/react-components";

const GREENS: BrandVariants = {
  10: "#02130a",
  20: "#042212",
  30: "#06301a",
  40: "#083f22",
  50: "#0a4d29",
  60: "#0c5c31",
  70: "#0e6b39",
  80: "#107c41",
  90: "#2a8d55",
  100: "#479e6b",
  110: "#64ae82",
  120: "#81be99",
  130: "#9eceb0",
  140: "#bbdec8",
  150: "#d6ecde",
  160: "#eef7f1",
};

export const LIGHT_THEME = createLightTheme(GREENS);

// Fluent's own steps of the ramp are too dim to read on its dark greys.
export const DARK_THEME = {
  ...createDarkTheme(GREENS),
  colorBrandForeground1: GREENS[120],
  colorBrandForegroundLink: GREENS[130],
  colorBrandForegroundLinkHover: GREENS[140],
  colorBrandForegroundLinkPressed: GREENS[120],
};

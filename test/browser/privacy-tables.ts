const items = Array.from({ length: 300 }, (_, index) => index);

/** As the pane's options would. */
export function askForHighs({ page }) {
  return page.evaluate(() =>
    window.standIn.defineName("wholeplan_method", '="highs"', { sheet: window.standIn.activeSheet, hidden: true }),
  );
}

/** Past Solver's 200 variables, and quickly proven. */
export const LARGE_MODEL = [
  ["", ...items.map((item) => `Product ${item}`), "", "Limit"],
  ["Maximize", ...items],
  ...items.slice(0, 20).map((line) => [`Line ${line}`, ...items.map((item) => (item % 20 === line ? 2 : 0)), "<=", 7]),
];

export const SMALL_ORDER = [
  ["Piece", "Length", "Quantity"],
  ["Rail", 1.2, 50],
  ["Post", 0.9, 81],
  [""],
  ["Stock", "Length", "Available", "Cost"],
  ["Log", 3, "", 1],
];

import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { SHEET_KINDS } from "../../src/sheets/kinds";
import { openWebExcel } from "../excel-host/web/web-excel";
import { FORMULAS, PROBED, TABLE } from "../sharing/kinds";
import { launchBrowser } from "../support/browser";
import { type Benchmark, verdict } from "./benchmark";

const SYNC_MILLISECONDS = 150;
const MOST_SYNCS = 6;

const template = (id) => () => SHEET_KINDS.find((kind) => kind.id === id).template.insert(excelWorkbook());
const ACTIONS = [
  { name: "Solve a table", fill: TABLE.fill, hasTarget: true },
  { name: "Buy equipment", fill: template("purchase"), button: "buyEquipment", hasTarget: true },
  { name: "Plan cutting", fill: template("cutting-order"), button: "planCutting", hasTarget: true },
  { name: "Plan production", fill: template("production"), button: "planProduction" },
  { name: "Solve a formula model", fill: FORMULAS.fill },
  { name: "The same, read by recalculating", fill: PROBED.fill },
  {
    name: "Run scenarios",
    button: "runScenarios",
    async fill(excel, sheet, click) {
      TABLE.fill(excel, sheet);
      await click("runScenarios");
      excel.setCells("Scenarios", "C6", [[30, 12]]);
    },
  },
];

/** The peer is the time that the syncs alone take. */
export const run: Benchmark = async () => {
  const browser = await launchBrowser();
  const rows = [];
  try {
    for (const { name, fill, button = "solve", hasTarget } of ACTIONS) {
      const { excel, click, close } = await openWebExcel(browser, { syncMilliseconds: SYNC_MILLISECONDS });
      await fill(excel, "Sheet1", click);
      const first = await click(button);
      const started = performance.now();
      const again = await click(button);
      const milliseconds = performance.now() - started;
      const ratio = milliseconds / (again * SYNC_MILLISECONDS);
      rows.push([
        name,
        first,
        again,
        Math.round(milliseconds),
        ratio.toFixed(1),
        hasTarget ? verdict(Math.max(first, again), MOST_SYNCS) : "",
      ]);
      await close();
    }
  } finally {
    await browser.close();
  }
  const columns = ["Ribbon button", "Syncs, first", "Syncs, again", "Again, ms", "Over its syncs", "Target"];
  return [{ title: `Cold ribbon clicks under Microsoft's loader, at ${SYNC_MILLISECONDS} ms a sync`, columns, rows }];
};

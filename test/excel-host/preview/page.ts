import { init } from "@ironcalc/workbook";
import { excelWorkbook } from "../../../src/hosts/excel/excel-workbook";
import { SAMPLES, insertSample } from "../../../src/sheets/samples/samples";
import { connectOffice } from "../connect";
import { StandInWorkbook } from "../workbook";
import { DIALOG_EVENTS, dialogHost } from "./dialogs";
import { openPane } from "./frames";
import type { Ribbon } from "./manifest";
import { ribbonHost } from "./ribbon";
import { showFileBar } from "./file-bar";
import { showOverlay } from "./overlay";
import { showSheet } from "./sheet";
import "./page.css";

/** Excel is running long before anyone clicks. IronCalc's first calculation is slow, and is no part of the add-in's time. */
function warmUpIronCalc() {
  const scratch = new StandInWorkbook();
  scratch.setCells("Sheet1", "A1", [[1.5, "=SUM(A1)"]]);
  scratch.values("Sheet1");
}

/** `?empty` leaves out the sample, `?closed` the pane, and `?gridless` the grid, which is slow to draw. `?lazy` puts off the ribbon's page. */
async function start() {
  const settings = new URLSearchParams(location.search);
  await init();
  if (!settings.has("gridless")) warmUpIronCalc();
  let standIn = new StandInWorkbook();
  const dialogs = dialogHost();
  const ribbon = ribbonHost(dialogs.close);

  /** Each of the add-in's pages calls this where it would have loaded office.js. */
  function connectFrame(frame) {
    const { disconnect } = connectOffice(frame, standIn, { ui: dialogs.ui });
    Object.assign(frame.Office.EventType, DIALOG_EVENTS);
    if (frame.name === "commands") frame.Office.actions = ribbon.actions;
    frame.addEventListener("pagehide", disconnect);
  }

  Object.assign(window, { standIn, preview: { connectFrame, dialogs, ribbon } });
  connectFrame(window);
  if (!settings.has("empty")) await insertSample(excelWorkbook(), SAMPLES[0]);

  const manifest: Ribbon = await (await fetch("/ribbon.json")).json();
  const { paneUrl } = manifest.groups.flatMap(({ buttons }) => buttons).find((button) => button.paneUrl);
  if (!settings.has("closed")) openPane(paneUrl);
  const current = () => standIn;
  const redraw = settings.has("gridless") ? () => {} : showSheet(current);
  if (!settings.has("gridless")) showOverlay(current, redraw);
  standIn.subscribe(redraw);
  showFileBar(current, (opened) => {
    standIn = opened;
    Object.assign(window, { standIn });
    standIn.subscribe(redraw);
    connectFrame(window);
    dialogs.close();
    ribbon.restart();
    document.querySelector<HTMLIFrameElement>("iframe[name=pane]")?.contentWindow.location.reload();
    redraw();
  });
  await ribbon.show(manifest, !settings.has("lazy"));
}

void start();

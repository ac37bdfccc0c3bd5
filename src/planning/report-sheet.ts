// A report's sheet stays ours only while it is as we left it. One that the user renamed, copied or typed over is
// theirs, and the next report goes on a new sheet.
import { memoised } from "../model/collections";
import { type Block, paragraph } from "../report/blocks";
import { layOut } from "../report/layout/page";
import { type ReportContext, formatMoment } from "../report/provenance";
import { type Area, contains, formatReference } from "../workbook/address";
import { type CellValue, forEachCell } from "../workbook/cells";
import { ClashError } from "../workbook/fault";
import { hashOf } from "../workbook/fingerprint";
import { findSheet, freeSheetName, readSheet, requireSheet } from "../workbook/sheets";
import {
  storeFormatVersion,
  storeFormula,
  storeText,
  storedFormula,
  storedText,
  writableOutline,
} from "../workbook/stored/names";
import { reportSheetFor, storeSource, storedArea } from "../workbook/stored/sheet-links";
import type { Change, Outline, OutputCell, SheetOutline, Skipped, Workbook } from "../workbook/workbook";
import { ROW_POINTS } from "../workbook/sizes";

export interface Report {
  /** Such as `results`. It ends the sheet's name, and the workbook stores it. */
  readonly kind: string;
  /** The sheet that holds the inputs. */
  readonly source: string;
  readonly blocks: readonly Block[];
  readonly context: ReportContext;
  /** Written in the same batch, each on a sheet of its own. */
  readonly beside?: readonly Report[];
  /** The finishing touches that the host refused when it was first written. It ends by saying so. */
  readonly skipped?: readonly Skipped[];
}

export interface ReportState {
  readonly sheet: string;
  /** As the report prints it: `2026-12-20 14:05`. Empty if that was never recorded. */
  readonly solvedAt: string;
  readonly state: "current" | "outdated" | "unfinished";
}

export const COMPARISON_REPORT = "comparison";

const UNFINISHED = "unfinished";
const UNFINISHED_BANNER = "This report was not written to the end. Do not use it: solve again.";

const TURN = "wholeplan_report_turn_";
const MOST_ATTEMPTS = 3;

/** Writes the report and then `after`, shows it, and resolves to its sheet. It gives way to another writer and retries. */
export async function writeReport(
  workbook: Workbook,
  outline: Outline,
  report: Report,
  after: readonly Change[] = [],
): Promise<string> {
  for (let attempt = 1, latest = outline; ; attempt++) {
    const { sheet, changes } = await reportChanges(workbook, latest, report);
    for (const other of report.beside ?? []) {
      const own = await reportChanges(workbook, latest, other);
      changes.push(...own.changes.filter((change) => !report.skipped?.some(({ kind }) => kind === change.kind)));
    }
    try {
      const skipped = (await workbook.apply([...changes, { kind: "activate", sheet }, ...after])) ?? [];
      if (skipped.length === 0 || report.skipped) return sheet;
      return await writeReport(workbook, await workbook.outline(), { ...report, skipped }, after);
    } catch (error) {
      if (!(error instanceof ClashError) || attempt === MOST_ATTEMPTS) throw error;
    }
    latest = await writableOutline(workbook);
    requireSheet(latest, report.source);
  }
}

/** What a report's sheet is worth, beside the fingerprint of the inputs as they stand. */
export function stateOf(report: SheetOutline, inputs: string | null | undefined): ReportState {
  const isFinished = (storedText(report, "report_content") ?? UNFINISHED) !== UNFINISHED;
  const isCurrent = Boolean(inputs) && storedText(report, "report_inputs") === inputs;
  return {
    sheet: report.name,
    solvedAt: storedText(report, "report_solved") ?? "",
    state: !isFinished ? "unfinished" : isCurrent ? "current" : "outdated",
  };
}

/** The changes that write the report in place of our last one, and the sheet they write to. */
export async function reportChanges(
  workbook: Workbook,
  outline: Outline,
  report: Report,
): Promise<{ sheet: string; changes: Change[] }> {
  const { kind, source, context, skipped = [] } = report;
  const notes = skipped.map(({ note }) => paragraph(note, "note"));
  const page = layOut([...report.blocks, ...notes], { pictures: outline.takesPictures });
  const area = { top: 0, left: 0, bottom: page.rows.length - 1, right: page.columnWidths.length - 1 };
  const previous = reportSheetFor(outline, source, kind);
  const oldArea = previous && (await replaceableArea(workbook, previous, area));
  if (previous && !oldArea) {
    // What looks like the user's edit may be a newer report, written since the outline was read.
    const latest = await workbook.outline();
    const now = findSheet(latest, previous.name);
    if (now && turnOf(now) !== turnOf(previous)) return reportChanges(workbook, latest, report);
  }
  const sheet = previous && oldArea ? previous.name : freeSheetName(outline, source, kind);
  const [title, ...body] = page.rows;
  const height = Math.max(page.rows.length, oldArea ? oldArea.bottom + 1 : 0);
  const heights = Array.from({ length: height }, (_, row) => page.rowHeights[row] ?? ROW_POINTS);

  const opening: Change[] =
    previous && oldArea
      ? [
          ...takeTurn(previous),
          storeText(sheet, "report_content", UNFINISHED),
          { kind: "clear", area: { ...oldArea, sheet } },
        ]
      : [
          { kind: "addSheet", sheet, gridlines: false },
          { kind: "name", sheet, name: `${TURN}1`, formula: "1" },
          storeText(sheet, "report_content", UNFINISHED),
          storeFormatVersion(sheet),
          storeSource(sheet, source),
          storeText(sheet, "report", `${kind}:${sheet}`),
        ];
  // A batch can fail halfway, so the title replaces the warning only when all the rest is there.
  const changes: Change[] = [
    ...opening,
    storeFormula(sheet, "report_area", formatReference({ ...area, sheet })),
    storeText(sheet, "report_inputs", context.outdated ? null : context.inputs),
    storeText(sheet, "report_solved", formatMoment(context.solvedAt)),
    { kind: "write", sheet, top: 0, left: 0, rows: [[{ value: UNFINISHED_BANNER, style: "bad" }]] },
    { kind: "write", sheet, top: 1, left: 0, rows: body },
    { kind: "columnWidths", sheet, widths: page.columnWidths },
    { kind: "rowHeights", sheet, heights },
    { kind: "clear", area: { sheet, top: 0, left: 0, bottom: 0, right: 0 } },
    { kind: "write", sheet, top: 0, left: 0, rows: [title] },
    storeText(sheet, "report_content", contentFingerprint(page.rows, area)),
    {
      kind: "printing",
      area: { ...area, sheet },
      landscape: page.landscape,
      repeatedRow: page.repeatedRow,
      pageBreaks: page.pageBreaks,
    },
  ];
  // A sheet that never had pictures is spared the search for old ones.
  if (page.pictures.length > 0 || (previous && oldArea && storedFormula(previous, "report_pictures"))) {
    changes.push(storeFormula(sheet, "report_pictures", "1"), { kind: "pictures", sheet, pictures: page.pictures });
  }
  if (previous && !oldArea) changes.push(storeText(previous.name, "report", null));
  return { sheet, changes: changes.filter((change) => !skipped.some(({ kind }) => kind === change.kind)) };
}

function turnOf({ names }: SheetOutline): number {
  return Number(names.find(({ name }) => name.startsWith(TURN))?.name.slice(TURN.length)) || 0;
}

/** Fails, before anything is written, if another report has replaced the one that we looked at. */
function takeTurn(previous: SheetOutline): Change[] {
  const [sheet, turn] = [previous.name, turnOf(previous)];
  const next: Change = { kind: "name", sheet, name: TURN + (turn + 1), formula: "1" };
  return turn === 0 ? [next] : [{ kind: "name", sheet, name: TURN + turn, formula: null, mustExist: true }, next];
}

/** The old report's area, unless replacing it with one of `newArea` would lose something of the user's. */
async function replaceableArea(workbook: Workbook, sheet: SheetOutline, newArea: Area): Promise<Area | undefined> {
  const oldArea = storedArea(sheet, "report_area");
  if (!oldArea || sheet.isProtected || !sheet.visible) return undefined;
  const cells = await readSheet(workbook, sheet);
  let inTheWay = false;
  forEachCell(cells, (_, position) => (inTheWay ||= !contains(oldArea, position) && contains(newArea, position)));
  const stamp = storedText(sheet, "report_content");
  return !inTheWay && (stamp === UNFINISHED || stamp === contentFingerprint(cells.rows, oldArea)) ? oldArea : undefined;
}

/** Blind to what saving a workbook can alter: a number's last digits, and the kind of white space. */
function contentFingerprint(rows: readonly (readonly (OutputCell | undefined)[] | undefined)[], area: Area): string {
  const textOf = memoised((value: CellValue) =>
    JSON.stringify(typeof value === "number" ? value.toPrecision(12) : `${value}`.replace(/[\s\p{Cc}']/gu, "")),
  );
  const lines = rows.map((line, row) => {
    const entries: string[] = [];
    line?.forEach((cell, column) => {
      const content = cell?.formula ?? cell?.value ?? "";
      if (content !== "" && contains(area, { row, column })) entries.push(`[${row},${column},${textOf(content)}]`);
    });
    return entries.join();
  });
  return hashOf(`[${lines.filter(Boolean).join()}]`);
}

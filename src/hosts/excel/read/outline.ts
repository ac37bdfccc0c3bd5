// A sheet can be asked about only by name, so a first outline takes two round trips. Later ones ask at once about the
// sheets last seen, and take a second only if those have changed.
import { type SheetArea, cellCount, cellCountOf, intersect, widthOf } from "../../../workbook/address";
import type { SheetCells } from "../../../workbook/cells";
import type { Outline, OutlineOptions, SheetOutline } from "../../../workbook/workbook";
import { errorCode } from "../errors";
import { NAME_PROPERTIES, definedNames } from "../names";
import { AREA_PROPERTIES, areaOf } from "../ranges";
import { takesPictures } from "../write/pictures";
import { mayHoldArrays } from "./arrays";
import { MOST_CELLS, WIDEST_READ, askForCells } from "./read";
import { withoutCells } from "../../../workbook/sheets";

export type OutlineReader = (context: Excel.RequestContext, options?: OutlineOptions) => Promise<Outline>;

type Details = Omit<SheetOutline, "name" | "visible">;

const UNKNOWN: Details = { isProtected: false, used: null, names: [] };
/** What asking ahead can run into. */
const WRONG_GUESS = ["ItemNotFound", "ResponsePayloadSizeLimitExceeded"];
const MOST_WRONG_GUESSES = 3;
/** Leaves room in the response for the names. */
const MOST_CELLS_AHEAD = 0.8 * MOST_CELLS;

export function createOutlineReader(): OutlineReader {
  let remembered: Outline | undefined;
  return async (context, options = {}) => {
    let last = remembered;
    for (let wrongGuesses = 0; ;) {
      try {
        const asked = wrongGuesses > 0 ? { calculated: options.calculated } : options;
        const { outline, isWhole } = await look(context, last, asked);
        remembered = last = withoutCells(outline);
        if (isWhole) return outline;
      } catch (error) {
        if (!last || !WRONG_GUESS.includes(errorCode(error) ?? "") || ++wrongGuesses > MOST_WRONG_GUESSES) throw error;
        remembered = last = undefined;
      }
    }
  };
}

/** One round trip. The outline is whole unless the workbook has a sheet, or a mode, that `last` did not. */
async function look(
  context: Excel.RequestContext,
  last: Outline | undefined,
  { calculated, withCellsOf }: OutlineOptions,
): Promise<{ outline: Outline; isWhole: boolean }> {
  const { application, worksheets, names } = context.workbook;
  const calculates = calculated && last?.isManual;
  if (calculates) application.calculate("Recalculate");
  application.load("calculationMode");
  worksheets.load("items/name,items/visibility");
  names.load(NAME_PROPERTIES);
  const active = worksheets.getActiveWorksheet();
  active.load("name");
  const ahead = last && withCellsOf ? areasAhead(withCellsOf(last)) : [];
  const asked = new Map(
    last?.sheets.map(({ name }) => {
      const area = ahead.find(({ sheet }) => sheet === name);
      return [name, askAbout(worksheets.getItem(name), area && { area, answer: askForCells(context, area) })];
    }),
  );
  const ofActive = last ? undefined : askAbout(active);
  await context.sync();

  if (ofActive) asked.set(active.name, ofActive);
  const isManual = application.calculationMode === "Manual";
  const sheets = worksheets.items.map(({ name, visibility }) => ({
    name,
    visible: visibility === "Visible",
    ...(asked.get(name)?.() ?? UNKNOWN),
  }));
  return {
    outline: {
      activeSheet: active.name,
      names: definedNames(names, "Workbook"),
      calculates: true,
      ...(isManual && { isManual }),
      takesPictures: takesPictures(),
      sheets,
    },
    isWhole: sheets.every(({ name }) => asked.has(name)) && !(calculated && isManual && !calculates),
  };
}

function areasAhead(sheets: readonly (SheetOutline | undefined)[]): SheetArea[] {
  const areas: SheetArea[] = [];
  for (const sheet of sheets) {
    const area = sheet?.used && { ...sheet.used, sheet: sheet.name };
    if (area && widthOf(area) <= WIDEST_READ && cellCountOf([...areas, area]) <= MOST_CELLS_AHEAD) areas.push(area);
  }
  return areas;
}

function askAbout(sheet: Excel.Worksheet, ahead?: { area: SheetArea; answer(): SheetCells }): () => Details {
  const range = sheet.getUsedRangeOrNullObject(true).load(AREA_PROPERTIES).untrack();
  const protection = sheet.protection.load("protected");
  const names = sheet.names.load(NAME_PROPERTIES);
  return () => {
    const used = range.isNullObject ? null : areaOf(range);
    const common = used && ahead && intersect(ahead.area, used);
    const cells = common && cellCount(common) === cellCount(used) ? ahead.answer() : undefined;
    return {
      isProtected: protection.protected,
      used,
      names: definedNames(names, "Worksheet"),
      // Array formulas take further questions, which an ordinary read asks.
      ...(cells && !mayHoldArrays(cells.rows) && { cells }),
    };
  };
}

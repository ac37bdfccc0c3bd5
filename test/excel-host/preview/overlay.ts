// What the grid cannot draw is laid over it: merged cells, pictures, and the selected cell's drop-down list.
import { type Area, contains, formatPosition } from "../../../src/workbook/address";
import { PIXELS_PER_POINT } from "../geometry";
import type { StandInWorkbook } from "../workbook";

/** The size of the grid's row and column headings, in pixels. */
const HEADINGS = { left: 30, top: 28 };
const ROWS_IN_VIEW = 120;

const isTyping = () => document.activeElement instanceof HTMLTextAreaElement;

/** The grid reports no scrolling, so this looks at every frame. */
export function showOverlay(current: () => StandInWorkbook, redraw: () => void) {
  const layer = document.body.appendChild(Object.assign(document.createElement("div"), { id: "shapes" }));
  let shown = "";
  const follow = () => {
    requestAnimationFrame(follow);
    const standIn = current();
    const { book, model } = standIn;
    const { id, shapes, merged, lists } = book.active;
    const grid =
      shapes.length + merged.length + lists.length > 0 &&
      document.querySelector("#sheet canvas")?.getBoundingClientRect();
    layer.hidden = !grid;
    if (!grid) return;
    const view = model.getSelectedView();
    const state = JSON.stringify([id, book.cells.revision, shapes.map(({ id }) => id), view, grid, isTyping()]);
    if (state === shown) return;
    shown = state;
    place(
      layer,
      grid.left + HEADINGS.left,
      grid.top + HEADINGS.top,
      grid.width - HEADINGS.left,
      grid.height - HEADINGS.top,
    );
    layer.replaceChildren(...partsOf(standIn, view, redraw));
  };
  follow();
}

function partsOf(standIn: StandInWorkbook, view, redraw: () => void): HTMLElement[] {
  const { book, model } = standIn;
  const sheet = book.active;
  const span = (from: number, to: number, sizeOf: (line: number) => number) => {
    let pixels = 0;
    for (let line = Math.min(from, to); line < Math.max(from, to); line++) pixels += sizeOf(line + 1);
    return to < from ? -pixels : pixels;
  };
  const x = (column: number) => span(view.left_column - 1, column, (line) => model.getColumnWidth(sheet.index, line));
  const y = (row: number) => span(view.top_row - 1, row, (line) => model.getRowHeight(sheet.index, line));
  const selected = { row: view.row - 1, column: view.column - 1 };

  function mergedCell({ top, left, bottom, right }: Area) {
    const { font, fill, alignment } = book.cells.style(sheet, { row: top, column: left });
    const cell = Object.assign(document.createElement("div"), {
      textContent: model.getFormattedCellValue(sheet.index, top + 1, left + 1),
    });
    Object.assign(cell.style, {
      background: fill.color ? model.resolveColor(fill.color) : "#fff",
      color: font.color ? model.resolveColor(font.color) : "",
      fontWeight: font.b ? "bold" : "",
      fontSize: `${font.sz}px`,
      textAlign: alignment?.horizontal,
    });
    return place(cell, x(left), y(top), x(right + 1) - x(left), y(bottom + 1) - y(top) - 1);
  }

  function picture({ image, description, left, top, width, height }) {
    const shape = Object.assign(new Image(), { src: `data:image/png;base64,${image}`, alt: description });
    const pixels = (points: number) => points * PIXELS_PER_POINT;
    return place(shape, x(0) + pixels(left), y(0) + pixels(top), pixels(width), pixels(height));
  }

  function dropDown({ choices }) {
    const list = Object.assign(document.createElement("select"), { ariaLabel: "Choices for this cell" });
    list.append(...choices.map((choice) => new Option(choice)));
    list.selectedIndex = -1;
    list.onchange = () => {
      standIn.setCells(sheet.name, formatPosition(selected), [[`'${list.value}`]]);
      redraw();
    };
    return place(list, x(selected.column + 1) + 2, y(selected.row), 20, 20);
  }

  const isInView = ({ top, bottom }: Area) => bottom >= view.top_row - 1 && top < view.top_row + ROWS_IN_VIEW;
  return [
    ...sheet.merged.filter((area) => isInView(area) && !(isTyping() && contains(area, selected))).map(mergedCell),
    ...sheet.shapes.map(picture),
    ...sheet.lists.filter((list) => contains(list, selected)).map(dropDown),
  ];
}

function place(element: HTMLElement, left: number, top: number, width: number, height: number) {
  Object.assign(element.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  return element;
}

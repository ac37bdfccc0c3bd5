import { IronCalc } from "@ironcalc/workbook";
import "@ironcalc/workbook/style.css";
import { createElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import type { StandInWorkbook } from "../workbook";

const USER_EVENTS = ["keydown", "pointerup", "click", "paste", "cut", "focusout"];

/** Returns a function that draws it again, from whichever workbook is then open. */
export function showSheet(current: () => StandInWorkbook) {
  const holder = document.getElementById("sheet");
  const root = createRoot(holder);
  // The grid takes the keyboard whenever it is drawn, but Excel leaves it with the pane.
  function draw() {
    holder.inert = document.activeElement instanceof HTMLIFrameElement;
    flushSync(() => root.render(createElement(IronCalc, { key: current().book.id, model: current().model })));
    holder.inert = false;
  }
  let nextFrame = 0;
  function redraw() {
    cancelAnimationFrame(nextFrame);
    nextFrame = requestAnimationFrame(draw);
  }
  // The grid edits the model without telling anyone, so look after whatever could have been an edit.
  for (const type of USER_EVENTS) addEventListener(type, () => setTimeout(() => current().notifyUserEdit()), true);
  draw();
  return redraw;
}

import type { Locator } from "playwright-core";
import type { Preview } from "../browser/preview";

/** Milliseconds, by the page's clock, from the click until the results are in the cells and their sheet is active. */
export async function clickToCells(preview: Preview, button: Locator): Promise<number> {
  await button.click({ trial: true });
  return button.evaluate(
    (element: HTMLElement, modelSheet) =>
      // Held, since the browser has collected a promise that only Playwright was waiting for.
      (window.timing = new Promise((resolve) => {
        const { standIn } = window.top;
        const started = performance.now();
        const unsubscribe = standIn.subscribe(() => {
          if (standIn.activeSheet === modelSheet) return;
          unsubscribe();
          resolve(performance.now() - started);
        });
        element.click();
      })),
    preview.modelSheet,
  );
}

import type { Locator } from "playwright-core";
import type { Preview } from "../browser/preview";

/** Milliseconds, by the page's clock, from the click until the results are in the cells and their sheet is active. */
export async function clickToCells({ page, modelSheet }: Preview, button: Locator): Promise<number> {
  await button.click({ trial: true });
  // Left on the window, since the browser has collected a promise that only Playwright was waiting for.
  await button.evaluate((element: HTMLElement, sheet) => {
    const { top } = window;
    const started = performance.now();
    top.clickToCells = undefined;
    const unsubscribe = top.standIn.subscribe(() => {
      if (top.standIn.activeSheet === sheet) return;
      unsubscribe();
      top.clickToCells = performance.now() - started;
    });
    element.click();
  }, modelSheet);
  await page.waitForTimeout(500);
  return (await page.waitForFunction("window.clickToCells")).jsonValue();
}

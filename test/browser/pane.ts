import { readFileSync } from "node:fs";
import path from "node:path";
import { previewsForTests } from "./preview";

const AXE = readFileSync(require.resolve("axe-core/axe.min.js"), "utf8");
const MOST_TABS = 25;
// Axe sees a screen once, and in the dark only its colours again. It cannot judge colours that the system forces.
const THEMES = {
  contrast: { media: { colorScheme: "dark", forcedColors: "active" }, axe: null },
  dark: {
    media: { colorScheme: "dark", forcedColors: "none" },
    axe: { runOnly: ["color-contrast", "link-in-text-block"] },
  },
  light: { media: { colorScheme: "light", forcedColors: "none" }, axe: {} },
};

/** For a test file: opens the pane beside a table. */
export function panesForTests() {
  const openPreview = previewsForTests();
  return async function open(table, settings = {}) {
    const preview = await openPreview({ table, pane: true, lazy: true, ...settings });
    const { page, pane } = preview;
    const frame = () => page.frame("pane");

    async function expectFits(name) {
      const folder = process.env.WHOLEPLAN_SCREENSHOTS;
      if (folder) await page.locator("iframe[name=pane]").screenshot({ path: path.join(folder, `pane-${name}.png`) });
      expect(await pane.locator("main").evaluate((main) => main.scrollWidth)).toBeLessThanOrEqual(320);
    }

    async function expectUsable(name, options = {}) {
      if (!(await frame().evaluate(() => "axe" in window))) await frame().evaluate(AXE);
      const violations = await frame().evaluate(async (options) => {
        // A colour halfway through a transition is not the one that stays.
        for (const animation of document.getAnimations()) if (animation instanceof CSSTransition) animation.finish();
        return (await window.axe.run({ ...options, iframes: false, resultTypes: ["violations"] })).violations;
      }, options);
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}, ${id}: ${html}`))).toEqual([]);
      await expectFits(name);
    }

    return {
      ...preview,
      frame,
      button: (name) => pane.getByRole("button", { name, exact: true }),
      sees: (text) => pane.getByText(text, { exact: true }).waitFor(),
      figures: async () => (await pane.locator("dl > div").allInnerTexts()).map((row) => row.replace(/\n+/, ": ")),
      /** Does what the user would do in Excel. */
      user: (action, ...values) => page.evaluate(([name, args]) => window.standIn[name](...args), [action, values]),

      /** The screen fits the pane's 320 px. `WHOLEPLAN_SCREENSHOTS` names a folder for its picture. */
      expectFits,
      /** It passes axe too. Once is enough for each screen, whatever its figures. */
      expectUsable,

      async expectUsableInEveryTheme(name) {
        for (const [theme, { media, axe }] of Object.entries(THEMES)) {
          await page.emulateMedia(media);
          await frame().waitForFunction(
            (scheme) =>
              getComputedStyle(document.querySelector("main").closest("[style]")).colorScheme.includes(scheme),
            media.colorScheme,
          );
          await (axe ? expectUsable(`${name}-${theme}`, axe) : expectFits(`${name}-${theme}`));
        }
      },

      /** Presses Tab until the control has the focus, which must show. */
      async tabTo(control) {
        await control.waitFor();
        const hasFocus = () => control.evaluate((element) => element === document.activeElement);
        for (let presses = 0; presses < MOST_TABS && !(await hasFocus()); presses++) await page.keyboard.press("Tab");
        expect(await control.evaluate((element) => element.matches(":focus-visible"))).toBe(true);
      },
    };
  };
}

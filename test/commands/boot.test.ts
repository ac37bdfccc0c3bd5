import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { Linter } from "eslint";
import { viewIn } from "../../src/commands/dialog-messages";

const script = readFileSync("assets/boot.js", "utf8");

const MODERN = { BigInt, WebAssembly };

/** `bundle` runs where a deferred script would. */
function load(features, bundle = () => {}, age = 0) {
  const [actions, body] = [{}, { textContent: "", style: {} }];
  const [onReady, displayDialogAsync] = [jest.fn((ready) => ready()), jest.fn()];
  const Office = {
    onReady,
    actions: { associate: (name, action) => (actions[name] = action) },
    context: { ui: { displayDialogAsync } },
    EventType: { DialogEventReceived: "event" },
  };
  const window = { Office, ...features };
  let loaded;
  runInNewContext(script, {
    Office,
    window,
    Date,
    performance: { now: () => age },
    document: { body, addEventListener: (_, listener) => (loaded = listener) },
    location: { href: "https://localhost/plan/commands.html?from=a/b" },
  });
  bundle(window.wholeplanRibbon, actions);
  loaded();
  return { actions, body, onReady, displayDialogAsync };
}

test("the script is ES5", () => {
  expect(new Linter().verify(script, { languageOptions: { ecmaVersion: 5, sourceType: "script" } })).toEqual([]);
});

test("a click that comes before the bundle is kept for it, and dates from the page's start", () => {
  const clicks = [];
  const bundle = ({ takeClicks }, actions) => {
    actions.solve("early");
    takeClicks((click) => clicks.push(click));
    actions.planCutting("late");
  };
  const { body, displayDialogAsync } = load(MODERN, bundle, 40_000);
  const secondsAgo = (at) => Math.round((Date.now() - at) / 10_000) * 10;
  expect(clicks.map(({ functionName, event, at }) => [functionName, event, secondsAgo(at)])).toEqual([
    ["solve", "early", 40],
    ["planCutting", "late", 0],
  ]);
  expect([body.textContent, displayDialogAsync.mock.calls]).toEqual(["", []]);
});

test("a click whose bundle never comes is answered", () => {
  const { displayDialogAsync } = load(MODERN, (_, actions) => actions.solve({}));
  const view = viewIn(new URL(displayDialogAsync.mock.lastCall[0]).hash);
  expect(view).toMatchObject({ kind: "faults", faults: [{ message: expect.stringMatching(/could not be loaded/) }] });
});

test("in an old browser the page says what to do, and each ribbon function shows it and ends", () => {
  const { actions, body, onReady, displayDialogAsync } = load({}, ({ takeClicks }) => takeClicks(() => {}));
  expect(body.textContent).toMatch(/old browser.*Excel on the web/);
  expect(onReady).toHaveBeenCalled();
  const names = readFileSync("manifest.xml", "utf8").match(/(?<=<FunctionName>)\w+/g);
  expect(Object.keys(actions)).toEqual(names);
  for (const result of [
    { error: { code: 12007 } },
    { value: { addEventHandler: (type, closed) => type === "event" && closed() } },
  ]) {
    const completed = jest.fn();
    actions[names[0]]({ completed });
    const [url, , done] = displayDialogAsync.mock.lastCall;
    done(result);
    expect([url, completed.mock.calls.length]).toEqual(["https://localhost/plan/dialog.html", 1]);
  }
});

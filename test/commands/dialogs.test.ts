import { showFaults, withProgress } from "../../src/commands/dialogs";
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { startExcel } from "../excel-host/node";

const [NOT_LOADED, NOT_HTTPS, CLOSED_BY_USER] = [12002, 12003, 12006];

/** An Excel whose dialogs open and then report `error`. */
async function excelWhoseDialogs(error) {
  const close = jest.fn();
  const addEventHandler = (type, handler) => type === "dialogEventReceived" && setTimeout(() => handler({ error }));
  const displayDialogAsync = (_url, _options, done) => done({ value: { close, addEventHandler } });
  Object.assign(globalThis, { location: { href: "https://localhost/commands.html" } });
  return { close, excel: await startExcel({ extras: { ui: { displayDialogAsync } } }) };
}

afterEach(() => jest.useRealTimers());

test.each([
  [NOT_LOADED, false],
  [NOT_HTTPS, false],
  [CLOSED_BY_USER, true],
])("after dialog event %i, the solve is stopped: %s", async (error, stopped) => {
  const { close } = await excelWhoseDialogs(error);
  jest.useFakeTimers();
  const aborted = await withProgress(
    ({ signal }) => jest.advanceTimersByTimeAsync(2000).then(() => signal.aborted),
    Date.now() + 60_000,
  );
  expect([aborted, close.mock.calls.length]).toEqual([stopped, stopped ? 0 : 1]);
});

test.each([
  [NOT_LOADED, "Wholeplan message"],
  [CLOSED_BY_USER, "Sheet1"],
])("after dialog event %i for faults, the user sees %s", async (error, sheet) => {
  const { excel } = await excelWhoseDialogs(error);
  await showFaults(excelWorkbook(), [{ message: "No model." }], Date.now() + 60_000);
  expect(excel.activeSheet).toBe(sheet);
});

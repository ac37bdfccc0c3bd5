import { createOverviewStore } from "../../src/taskpane/state/overview-store";
import { CellEditError } from "../../src/workbook/fault";

function setUp() {
  const reads = [];
  const shown = [];
  const store = createOverviewStore(() => new Promise((resolve, reject) => reads.push({ resolve, reject })));
  store.subscribe(() => shown.push(store.reading()));
  return { store, reads, shown };
}

const settle = () => jest.advanceTimersByTimeAsync(1000);

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test("a burst of edits is read once", async () => {
  const { store, reads } = setUp();
  for (let edit = 0; edit < 20; edit++) {
    store.refreshSoon();
    await jest.advanceTimersByTimeAsync(50);
  }
  expect(reads).toHaveLength(0);
  await settle();
  expect(reads).toHaveLength(1);
});

test("an answer that an edit has overtaken is never shown, and reads do not pile up", async () => {
  const { store, reads, shown } = setUp();
  store.refresh();
  store.refreshSoon();
  await settle();
  expect(reads).toHaveLength(1);
  reads[0].resolve({ sheet: "Before" });
  await settle();
  reads[1].resolve({ sheet: "After" });
  await settle();
  expect(shown).toEqual([{ kind: "read", overview: { sheet: "After" } }]);
});

test("nothing is read during a solve, and the sheet is read once after it", async () => {
  const { store, reads } = setUp();
  const solving = store.exclusively(() => new Promise((resolve) => setTimeout(resolve, 5000, "plan")));
  store.refreshSoon();
  await settle();
  expect(reads).toHaveLength(0);
  await jest.advanceTimersByTimeAsync(5000);
  expect(await solving).toBe("plan");
  expect(reads).toHaveLength(1);
});

test("a solve waits for the save before it, even one that fails", async () => {
  const { store } = setUp();
  const order = [];
  const saving = store.exclusively(() => new Promise((_, reject) => setTimeout(reject, 100, new Error("Locked"))));
  saving.catch((error) => order.push(error.message));
  store.exclusively(async () => order.push("solved"));
  await settle();
  expect(order).toEqual(["Locked", "solved"]);
});

test("a failed read is shown, and the next one recovers", async () => {
  const { store, reads, shown } = setUp();
  store.refresh();
  reads[0].reject(new Error("Excel is busy"));
  await settle();
  store.refresh();
  reads[1].resolve({ sheet: "Plan" });
  await settle();
  expect(shown.map((reading) => reading.kind)).toEqual(["failed", "read"]);
  expect(shown[0].faults[0].message).toContain("Excel is busy");
});

test("an Excel that cannot wait for an edit is asked again, and a failure keeps the last overview", async () => {
  jest.useFakeTimers();
  const answers = [{ sheet: "A" }, new CellEditError([]), { sheet: "B" }, new Error("Gone")];
  const store = createOverviewStore(async () =>
    answers[0] instanceof Error ? Promise.reject(answers.shift()) : answers.shift(),
  );
  const seen = [];
  store.subscribe(() => seen.push(store.reading()));
  for (let refreshes = 0; refreshes < 3; refreshes++) {
    store.refresh();
    await jest.advanceTimersByTimeAsync(1000);
  }
  expect(seen).toMatchObject([
    { overview: { sheet: "A" } },
    { overview: { sheet: "B" } },
    { kind: "failed", last: { sheet: "B" } },
  ]);
});

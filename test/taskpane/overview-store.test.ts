import { createSurveyor } from "../../src/taskpane/state/overview-store";

function setUp() {
  const reads = [];
  const shown = [];
  const surveyor = createSurveyor(() => new Promise((resolve, reject) => reads.push({ resolve, reject })));
  surveyor.subscribe(() => shown.push(surveyor.reading()));
  return { surveyor, reads, shown };
}

const settle = () => jest.advanceTimersByTimeAsync(1000);

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test("a burst of edits is read once", async () => {
  const { surveyor, reads } = setUp();
  for (let edit = 0; edit < 20; edit++) {
    surveyor.refreshSoon();
    await jest.advanceTimersByTimeAsync(50);
  }
  expect(reads).toHaveLength(0);
  await settle();
  expect(reads).toHaveLength(1);
});

test("an answer that an edit has overtaken is never shown, and reads do not pile up", async () => {
  const { surveyor, reads, shown } = setUp();
  surveyor.refresh();
  surveyor.refreshSoon();
  await settle();
  expect(reads).toHaveLength(1);
  reads[0].resolve({ sheet: "Before" });
  await settle();
  reads[1].resolve({ sheet: "After" });
  await settle();
  expect(shown).toEqual([{ kind: "read", survey: { sheet: "After" } }]);
});

test("nothing is read during a solve, and the sheet is read once after it", async () => {
  const { surveyor, reads } = setUp();
  const solving = surveyor.exclusively(() => new Promise((resolve) => setTimeout(resolve, 5000, "plan")));
  surveyor.refreshSoon();
  await settle();
  expect(reads).toHaveLength(0);
  await jest.advanceTimersByTimeAsync(5000);
  expect(await solving).toBe("plan");
  expect(reads).toHaveLength(1);
});

test("a solve waits for the save before it, even one that fails", async () => {
  const { surveyor } = setUp();
  const order = [];
  const saving = surveyor.exclusively(() => new Promise((_, reject) => setTimeout(reject, 100, new Error("Locked"))));
  saving.catch((error) => order.push(error.message));
  surveyor.exclusively(async () => order.push("solved"));
  await settle();
  expect(order).toEqual(["Locked", "solved"]);
});

test("a failed read is shown, and the next one recovers", async () => {
  const { surveyor, reads, shown } = setUp();
  surveyor.refresh();
  reads[0].reject(new Error("Excel is busy"));
  await settle();
  surveyor.refresh();
  reads[1].resolve({ sheet: "Plan" });
  await settle();
  expect(shown.map((reading) => reading.kind)).toEqual(["failed", "read"]);
  expect(shown[0].faults[0].message).toContain("Excel is busy");
});

import { DEFAULT_OPTIONS } from "../../src/model/options";
import { unsolved } from "../../src/model/solution";
import { threadRunner, threadsFor } from "../../src/runner/threads";
import { webThread } from "../../src/runner/web-thread";
import { FaultError } from "../../src/workbook/fault";

class FakeWorker {
  terminate = jest.fn();
  postMessage = jest.fn();

  say(data) {
    this.onmessage({ data });
  }

  answer(value) {
    this.say({ result: value });
  }
}

const SO_FAR = { ...unsolved("gomory"), status: "feasible" };
let workers, runner;
const run = (control?, timeLimitSeconds = 60) => runner.solve({}, { ...DEFAULT_OPTIONS, timeLimitSeconds }, control);

beforeEach(() => {
  jest.useFakeTimers();
  workers = [];
  runner = threadRunner((onCrash) => webThread(workers[workers.push(new FakeWorker()) - 1], onCrash), 3);
});
afterEach(() => jest.useRealTimers());

test("a warm worker serves one run after another", async () => {
  runner.warmUp();
  for (const answer of ["first", "second"]) {
    const running = run();
    workers[0].answer(answer);
    expect(await running).toBe(answer);
  }
  expect(workers).toHaveLength(1);
});

test("stopping ends the worker and keeps its last report", async () => {
  const stop = new AbortController();
  const onProgress = jest.fn();
  const running = run({ signal: stop.signal, onProgress });
  workers[0].say({ soFar: SO_FAR });
  stop.abort();
  expect(await running).toMatchObject({ status: "feasible", stopReason: "user" });
  expect(onProgress.mock.calls).toEqual([[SO_FAR]]);
  expect(workers[0].terminate).toHaveBeenCalled();
});

test("a stopped cutting job keeps its last plan, or has none", async () => {
  const stop = new AbortController();
  const cut = () => runner.cut({}, { timeLimitSeconds: 60 }, { signal: stop.signal });
  const running = cut();
  workers[0].say({ soFar: { status: "feasible" } });
  stop.abort();
  expect(await running).toMatchObject({ status: "feasible", stopReason: "user" });
  expect(await cut()).toMatchObject({ status: "stopped", patterns: [], stopReason: "user" });
});

test("a run stopped before it starts has no plan", async () => {
  expect(await run({ signal: AbortSignal.abort() })).toMatchObject({ status: "stopped", stopReason: "user" });
  expect(workers).toEqual([]);
});

test("a worker that overruns the time limit is ended", async () => {
  const running = run();
  await jest.advanceTimersByTimeAsync(60_000);
  expect(workers[0].terminate).not.toHaveBeenCalled();
  await jest.advanceTimersByTimeAsync(5_000);
  expect(await running).toMatchObject({ status: "stopped", stopReason: "time-limit" });
  expect(workers[0].terminate).toHaveBeenCalled();
});

test("a time limit too long for a timer does not end the run at once", async () => {
  const running = run({}, Infinity);
  await jest.advanceTimersByTimeAsync(60_000);
  workers[0].answer("done");
  expect(await running).toBe("done");
});

test("a worker that crashed, at work or idle, is not used again", async () => {
  const crashing = run();
  workers[0].onerror();
  await expect(crashing).rejects.toThrow(FaultError);
  runner.warmUp();
  workers[1].onerror();
  const running = run();
  workers[2].answer("done");
  expect(await running).toBe("done");
});

test("a job's own error reaches the caller", async () => {
  const running = run();
  workers[0].say({ error: new Error("no such row") });
  await expect(running).rejects.toThrow("no such row");
});

test("there are as many threads as cores less one, and at least two", () => {
  expect([1, 2, 3, 4, 16].map(threadsFor)).toEqual([2, 2, 2, 3, 15]);
});

test("jobs run side by side, a solve takes a spare thread if there is one, and the rest wait", async () => {
  const stop = new AbortController();
  const [first, second, third, fourth] = [run(), run(), run(), run({ signal: stop.signal })];
  expect(workers.map(({ postMessage }) => postMessage.mock.lastCall[0].hasSpareThread)).toEqual([true, false]);
  stop.abort();
  expect(await fourth).toMatchObject({ status: "stopped", stopReason: "user" });
  workers[1].answer("second");
  expect(await second).toBe("second");
  await jest.advanceTimersByTimeAsync(0);
  workers[1].answer("third");
  workers[0].answer("first");
  expect([await first, await third, workers.length]).toEqual(["first", "third", 2]);
});

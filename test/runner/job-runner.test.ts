import { DEFAULT_OPTIONS } from "../../src/model/options";
import { unsolved } from "../../src/model/solution";
import { jobRunner } from "../../src/runner/worker/job-runner";
import { cutJob, solveJob } from "../../src/runner/worker/jobs";
import { FaultError } from "../../src/workbook/fault";

class FakeWorker extends EventTarget {
  terminate = jest.fn();
  postMessage = jest.fn();

  say(data) {
    this.dispatchEvent(new MessageEvent("message", { data }));
  }

  answer(value) {
    this.say({ id: this.postMessage.mock.lastCall[0].id, type: "RAW", value });
  }
}

const SO_FAR = { ...unsolved("gomory"), status: "feasible" };
let workers, runner;
const run = (control?, timeLimitSeconds = 60) =>
  runner.run(solveJob({}, { ...DEFAULT_OPTIONS, timeLimitSeconds }), control);

beforeEach(() => {
  jest.useFakeTimers();
  workers = [];
  runner = jobRunner(() => workers[workers.push(new FakeWorker()) - 1]);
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
  const cut = () => runner.run(cutJob({}, { timeLimitSeconds: 60 }), { signal: stop.signal });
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
  workers[0].dispatchEvent(new Event("error"));
  await expect(crashing).rejects.toThrow(FaultError);
  runner.warmUp();
  workers[1].dispatchEvent(new Event("error"));
  const running = run();
  workers[2].answer("done");
  expect(await running).toBe("done");
});

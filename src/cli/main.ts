import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { localRunnerWith } from "../runner/runner";
import { type Thread, threadRunner } from "../runner/threads";
import { EXIT } from "./io";
import { run } from "./run";

// Node 20 recompiles so much of HiGHS, so early, that the compiler's threads crowd out the search on a small machine.
setFlagsFromString("--wasm-tiering-budget=200000000");

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early.
  if (error.code === "EPIPE") return;
  process.stderr.write(`The result could not be written: ${error.message}\n`);
  process.exit(EXIT.failure);
});

function nodeThread(onCrash: () => void): Thread {
  const worker = new Worker(join(__dirname, "thread.js")).on("error", onCrash);
  return {
    post: (assignment) => worker.postMessage(assignment),
    listen(onMessage) {
      worker.removeAllListeners("message").unref();
      if (onMessage) worker.on("message", onMessage).ref();
    },
    end: () => void worker.terminate(),
  };
}

void run(process.argv.slice(2), {
  out: (text) => process.stdout.write(text),
  error: (text) => process.stderr.write(text),
  isTerminal: process.stderr.isTTY === true,
  runner: localRunnerWith(threadRunner(nodeThread, 1)),
}).then((code) => {
  // `process.exit` would cut off output that a pipe has not yet taken.
  process.exitCode = code;
});

// The script of every web worker.
import { type Assignment, carryOut, threadRunner } from "./threads";
import { warmUp } from "./warm-up";
import { webThread } from "./web-thread";

const SPARE = "spare";

// Before Safari 15.5 a worker could start none of its own. HiGHS then takes turns with our engine, for the same plan.
const spare =
  typeof Worker === "undefined"
    ? undefined
    : threadRunner((onCrash) => webThread(new Worker(self.location.href, { name: SPARE }), onCrash), 1);

self.onmessage = ({ data }: MessageEvent<Assignment>) => carryOut(data, (message) => self.postMessage(message), spare);
if (self.name !== SPARE) void warmUp();

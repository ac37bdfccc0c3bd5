// The script of the command line's spare thread.
import { parentPort } from "node:worker_threads";
import { type Assignment, carryOut } from "../runner/threads";

parentPort?.on("message", (assignment: Assignment) =>
  carryOut(assignment, (message) => parentPort?.postMessage(message)),
);

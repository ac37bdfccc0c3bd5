import { fork, spawn } from "node:child_process";
import path from "node:path";
import { builtFolder } from "../../support/build-output";

export interface Run {
  /** From starting the process to the end of what it printed. */
  seconds: number;
  status: string;
  objective?: number | null;
  proof?: string;
  /** By the process's own clock, if it keeps one. */
  innerSeconds?: number;
}

/** Node's arguments for the built command, which is the code that users run. */
export function solveCommand(file: string, limitSeconds: number): string[] {
  return [path.join(builtFolder("cli"), "wholeplan.js"), "solve", file, "--json", "--time-limit", `${limitSeconds}`];
}

export function peerCommand(solver: string, ...files: string[]): string[] {
  return [path.join(__dirname, "solver-process.js"), solver, ...files];
}

/** Runs a script that prints its answer as JSON, in a fresh Node process that is killed at the limit. */
export function timedProcess(args: string[], limitSeconds: number): Promise<Run> {
  const started = performance.now();
  const child = spawn(process.execPath, args, { timeout: limitSeconds * 1000, killSignal: "SIGKILL" });
  let [output, errors, answered] = ["", "", started];
  child.stdout.on("data", (data) => {
    output += data;
    answered = performance.now();
  });
  child.stderr.on("data", (data) => (errors += data));
  return new Promise((resolve, reject) => {
    child.once("error", reject);
    child.once("close", () => {
      try {
        const { status, objective, proof, innerSeconds } = JSON.parse(output.slice(output.search(/^\{/m)));
        resolve({ status, objective, proof, innerSeconds, seconds: (answered - started) / 1000 });
      } catch {
        if (!child.killed) console.error(`${args.join(" ")} gave no answer:\n${errors.slice(-500)}`);
        resolve({ status: child.killed ? "out of time" : "failed", seconds: (performance.now() - started) / 1000 });
      }
    });
  });
}

/** Sends one request to a script of this folder, in a process that is killed at the limit. */
export function askProcess(script: string, request: object, limitSeconds: number) {
  const child = fork(path.join(__dirname, script), { execArgv: ["--import", "tsx"] });
  const timer = setTimeout(() => child.kill("SIGKILL"), limitSeconds * 1000);
  let answer;
  child.once("message", (message) => (answer = message));
  child.send(request);
  return new Promise((resolve) =>
    child.once("close", () => {
      clearTimeout(timer);
      resolve({ answer, wasKilled: child.killed });
    }),
  );
}

/** Published optima have about ten digits, and solvers that use doubles keep rows to about a millionth. */
export function agrees(objective: number | null | undefined, optimum: number): boolean {
  return typeof objective === "number" && Math.abs(objective - optimum) <= 1e-6 + 1e-7 * Math.abs(optimum);
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

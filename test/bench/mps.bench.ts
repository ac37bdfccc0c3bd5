// BENCH_PEERS=highs runs only that peer beside ours, and BENCH_FILES=p0033,lseu only those instances.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { readModelFile } from "../../src/input/files/model-file";
import { coefficientsOf } from "../../src/model/problem";
import { toNumber } from "../../src/numbers/rational";
import { type Benchmark, type Table, atLeast, expectedIn, verdict } from "./benchmark";
import { agrees, geometricMean, peerCommand, solveCommand, timedProcess } from "./peers/timed-process";

const SECONDS = 10;
const MOST_RATIOS = [0.7, 0.5];
const WORST_RATIO = 2;
const LEAST_EXACT = 12;
const CERTIFICATE_SECONDS = 60;
const MOST_MEGABYTES = 500;
const REPORT_MEMORY = `--import=data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;
const OTHER_PEERS = ["glpk.js", "yalps", "javascript-lp-solver"];

export const run: Benchmark = async ({ folder }) => {
  if (!folder) {
    const reason = "Skipped: it needs a folder that holds mps/expected.tsv. Run npm run bench -- DIR --only mps";
    return [{ title: "MPS models", columns: ["Not run"], rows: [[reason]] }];
  }
  const chosen = (variable, name) => !process.env[variable] || process.env[variable].split(",").includes(name);
  const solvers = ["Wholeplan", "highs", ...OTHER_PEERS.filter((peer) => chosen("BENCH_PEERS", peer))];
  const data = expectedIn(path.join(folder, "mps"));
  const scratch = mkdtempSync(path.join(tmpdir(), "wholeplan-bench-"));
  const results = [];
  try {
    for (const { file, objective } of data) {
      const name = path.parse(file).name;
      if (!chosen("BENCH_FILES", name)) continue;
      const runs = await measure(path.join(folder, "mps", file), Number(objective), solvers, scratch);
      console.error(`${name}: ${runs.map((result, index) => `${solvers[index]} ${describe(result)}`).join(", ")}`);
      results.push({ name, runs, certificate: certificateOf(path.join(folder, "mps", file), scratch) });
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return tables(solvers, results, data.length);
};

async function measure(file: string, optimum: number, solvers: string[], scratch: string) {
  // The peers without an MPS reader are handed the model ready to use.
  const json = path.join(scratch, "model.json");
  writeFileSync(json, JSON.stringify(inDoubles(readModelFile(path.basename(file), readFileSync(file)).problem)));
  const ours = [...solveCommand(file, SECONDS), "--method", "auto"];
  const runs = [];
  for (const solver of solvers) {
    const args = solver === "Wholeplan" ? ours : peerCommand(solver, solver === "highs" ? file : json);
    const result = await timedProcess(args, SECONDS);
    runs.push({ ...result, proven: result.status === "optimal" && agrees(result.objective, optimum) });
  }
  return runs;
}

/** Solves, writes the proof down and verifies it. */
function certificateOf(file: string, scratch: string) {
  const saved = path.join(scratch, `${path.parse(file).name}.vipr`);
  const [command, ...solving] = solveCommand(file, CERTIFICATE_SECONDS);
  const started = performance.now();
  const node = (...args) =>
    spawnSync(process.execPath, [REPORT_MEMORY, command, ...args], { encoding: "utf8", maxBuffer: Infinity });
  const runs = [node(...solving, "--certificate", saved), ...(existsSync(saved) ? [node("verify", saved)] : [])];
  const seconds = (performance.now() - started) / 1000;
  const megabytes = Math.max(...runs.map(({ stderr }) => Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024));
  if (runs.length === 1) return { megabytes, text: /saved\. (.*?)\.\s/.exec(runs[0].stderr)?.[1] ?? "failed" };
  const text =
    runs[1].status === 0 ? `${(statSync(saved).size / 1e6).toFixed(2)} MB, ${seconds.toFixed(1)} s` : "REFUSED";
  return { megabytes, text, isVerified: runs[1].status === 0 && seconds <= CERTIFICATE_SECONDS };
}

function inDoubles({ variables, constraints, objective }) {
  return {
    sense: objective.sense,
    constant: toNumber(objective.constant),
    costs: coefficientsOf(objective.terms, variables.length).map(toNumber),
    variables: variables.map(({ kind, lower, upper }) => ({
      whole: kind !== "continuous",
      min: lower ? toNumber(lower) : undefined,
      max: upper ? toNumber(upper) : undefined,
    })),
    rows: constraints.map(({ terms, relation, limit }) => ({
      terms: terms.map(({ variable, coefficient }) => [variable, toNumber(coefficient)]),
      min: relation === "<=" ? undefined : toNumber(limit),
      max: relation === ">=" ? undefined : toNumber(limit),
    })),
  };
}

function describe({ proven, seconds, status, objective }): string {
  return proven ? seconds.toFixed(2) : status === "optimal" ? `wrong (${objective})` : status;
}

function tables(solvers: string[], results, listed: number): Table[] {
  const charged = ({ proven, seconds }) => (proven ? seconds : SECONDS);
  const ratioOf = ({ runs: [ours, highs] }) => charged(ours) / charged(highs);
  const runsOf = (index) => results.map(({ runs }) => runs[index]);
  const provenBy = (index) => runsOf(index).filter(({ proven }) => proven).length;
  const ratio = geometricMean(results.map(ratioOf));
  const worst = Math.max(...results.map(ratioOf));
  const exact = runsOf(0).filter(({ proven, proof }) => proven && proof === "exact").length;
  const megabytes = Math.max(...results.map(({ certificate }) => certificate.megabytes));
  const judged = (text) => (results.length < listed ? `not judged: ${results.length} of ${listed} were run` : text);
  return [
    {
      title: `MPS models: seconds from starting a process to the proven optimum, within ${SECONDS} s`,
      columns: ["Instance", ...solvers, "Wholeplan / highs", "Proof", "Certificate"],
      rows: results.map((result) => [
        result.name,
        ...result.runs.map(describe),
        ratioOf(result).toFixed(2),
        result.runs[0].proof,
        result.certificate.text,
      ]),
    },
    {
      title: `MPS models in all, with ${SECONDS} s counted for each that is not proven`,
      columns: ["Solver", `Proven, of ${results.length}`, "Wrongly called optimal", "Total (s)", "Geometric mean (s)"],
      rows: solvers.map((solver, index) => [
        solver,
        provenBy(index),
        runsOf(index).filter(({ proven, status }) => status === "optimal" && !proven).length,
        runsOf(index)
          .reduce((sum, result) => sum + charged(result), 0)
          .toFixed(1),
        geometricMean(runsOf(index).map(charged)).toFixed(2),
      ]),
    },
    {
      title: "MPS models, by target",
      columns: ["Measure", "Wholeplan", "Target"],
      rows: [
        ["Proven", provenBy(0), judged(`${listed}: ${provenBy(0) === listed ? "met" : "missed"}`)],
        [
          "Time over that of highs, geometric mean",
          ratio.toFixed(2),
          judged(MOST_RATIOS.map((most) => verdict(ratio, most)).join("; ")),
        ],
        ["The same at its worst", worst.toFixed(2), verdict(worst, WORST_RATIO)],
        ["With an exact proof", exact, judged(atLeast(exact, LEAST_EXACT))],
        [
          `Certificates made and verified within ${CERTIFICATE_SECONDS} s`,
          results.filter(({ certificate }) => certificate.isVerified).length,
          "",
        ],
        ["Peak memory, with certificates (MB)", Math.round(megabytes), verdict(megabytes, MOST_MEGABYTES)],
      ],
    },
  ];
}

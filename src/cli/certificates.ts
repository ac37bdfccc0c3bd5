// `solve --certificate`, and `wholeplan verify`.
import { extname } from "node:path";
import { readBytes } from "../hosts/file/open-file";
import { checkOutput, saveFile } from "../hosts/file/save-file";
import type { SolveOptions } from "../model/options";
import { countOf } from "../model/words";
import type { Solved } from "../sheets/kind";
import { type Range, type Verified, verify } from "../verify/verify";
import { Rejection } from "../verify/words";
import { FaultError } from "../workbook/fault";
import { EXIT, type Io, withProgress } from "./io";

export async function checkCertificatePath(path: string, input: string): Promise<void> {
  if (extname(path).toLowerCase() !== ".vipr")
    throw new FaultError([{ message: "Give --certificate a name that ends in .vipr, such as proof.vipr." }]);
  await checkOutput(path, input);
}

/** Where there can be none it says why, and leaves any earlier file alone. */
export async function saveCertificate(path: string, solved: Solved, options: SolveOptions, io: Io): Promise<void> {
  const { kind, input, answer } = solved;
  const file = await withProgress(io, async (say) => {
    say?.("Writing the proof down…");
    return kind.certify?.(input, answer, io.runner, options) ?? `There is none for a ${kind.title}.`;
  });
  return typeof file === "string" ? io.error(`No certificate was saved. ${file}\n`) : saveFile(path, file.text);
}

/** Resolves to the exit code. */
export async function verifyFile(path: string, io: Io): Promise<number> {
  const text = new TextDecoder().decode(await readBytes(path));
  try {
    io.out(describe(verify(text)));
    return EXIT.ok;
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    const where = `${path}, line ${error.line}: ${error.message}`;
    if (error.isUnreadable)
      throw new FaultError([{ message: `${where} Give a whole certificate in the VIPR 1.0 format.` }]);
    io.error(`The certificate does not hold. ${where}\n`);
    return EXIT.notProven;
  }
}

function describe({ variables, constraints, steps, range, stated }: Verified): string {
  const checked = `Checked in exact arithmetic: ${countOf(steps, "step")}, on the ${countOf(variables, "variable")} and ${countOf(constraints, "rule")} that the file states.`;
  if (!range) return `Verified: no plan is possible.\n${checked}\n`;
  const constant = stated
    ? `That includes a fixed part of ${stated.constant}, which the file only states, in a comment. Without it, ${describeRange(range)}.`
    : "The file states no fixed part of the objective. If the model has one, add it.";
  return `Verified: ${describeRange(stated?.range ?? range)}.\n${constant}\n${checked}\n`;
}

function describeRange({ isMaximum, low, high }: Range): string {
  const best = `the ${isMaximum ? "most" : "least"} that the objective can be`;
  if (low !== null && low === high) return `${best} is ${low}`;
  const ends = [low !== null && `at least ${low}`, high !== null && `at most ${high}`].filter(Boolean);
  return `${best} is ${ends.join(" and ")}`;
}

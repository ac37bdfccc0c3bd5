import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import packageJson from "../../package.json";
import { INPUT_EXTENSIONS } from "../hosts/file/open-file";
import { DEFAULT_OPTIONS, METHODS, MOST_OPTIMA, ROW_RULES, USUAL_CUT_LIMIT } from "../model/options";
import { faultsOf, isInputFault } from "../workbook/fault";
import { describeWithAnswers, parseRole } from "./choice-flags";
import type { ExportFlags } from "./export-file";
import { EXIT, type Io } from "./io";
import { type PlanFlags, planFile } from "./plan-file";
import type { SiteFlags } from "./site/write-site";
import { parseSweep } from "./sweep-flag";
import { groupFaults } from "../report/fault-groups";

const LISTED_FAULTS = 50;
const MODEL_FILE = `the model (${INPUT_EXTENSIONS.join(", ")})`;
const ROLE = "say what a column or a row is, by its heading or its cell, as in Section=material; repeat for more";
const TIME_LIMIT = `stop with the best plan so far (default: the sheet's, else ${DEFAULT_OPTIONS.timeLimitSeconds})`;

/** Runs the command line on the arguments after the program's name, and resolves to the exit code. */
export async function run(argv: readonly string[], io: Io): Promise<number> {
  let exitCode: number = EXIT.ok;
  const program = new Command("wholeplan")
    .description(packageJson.description)
    .version(packageJson.version)
    .configureOutput({ writeOut: io.out, writeErr: io.error })
    .showHelpAfterError("Add --help to see what can be given.")
    .exitOverride();

  sheetCommand(program, "solve", MODEL_FILE, "the model")
    .description("find the best plan for the model or the production sheet in a workbook, a CSV file or a text file")

    .addOption(new Option("--method <method>", "how to solve").choices(METHODS))
    .addOption(new Option("--row-rule <rule>", "which row each cut is taken from").choices(ROW_RULES))
    .option("--time-limit <seconds>", TIME_LIMIT, parseSeconds)
    .option(
      "--cut-limit <count>",
      `where a method that only cuts gives up (default: ${USUAL_CUT_LIMIT}, and none for lexicographic)`,
      parseCount,
    )
    .option("--all-optima", `list every best plan, up to ${MOST_OPTIMA}`)
    .option("--explain", "add the working to the report: tableaux, cuts and branches")
    .option("--what-more", "add, for each limit, the smallest change that improves the plan")
    .option("--sweep <NAME:FROM:TO[:STEPS]>", "add the best plan at each value of one limit", parseSweep)
    .option("--out <file>", "save a copy of the workbook with the results (.xlsx, .xlsm), or the report (.txt)")
    .option("--certificate <file>", "save the proof (.vipr), for anyone to check with wholeplan verify")
    .option("--json", "print the result as JSON")
    .action(async (file: string, flags: PlanFlags) => {
      exitCode = await planFile("solve", file, flags, io);
    });
  orderCommand(program, "cut", "the order (.xlsx, .xlsm, .csv, .tsv)", "the order")
    .description("plan how to cut the order in a workbook or a CSV file from stock, at the least cost")

    .option(
      "--out <file>",
      "save a copy of the workbook with the cut list (.xlsx, .xlsm), that list alone (.txt), or a row for each piece (.csv)",
    )
    .option("--json", "print the result as JSON")
    .action(async (file: string, flags: PlanFlags) => {
      exitCode = await planFile("cut", file, flags, io);
    });
  const withScenarios = "the workbook (.xlsx, .xlsm) with a Scenarios sheet";
  orderCommand(program, "scenarios", withScenarios, "the model or the order, or its Scenarios sheet")
    .description("solve every scenario of a model, a production sheet or a cutting order, and compare them")

    .option("--out <file>", "save a copy of the workbook with the comparison (.xlsx, .xlsm), or that alone (.txt)")
    .option("--json", "print the result as JSON")
    .action(async (file: string, flags: PlanFlags) => {
      const { scenariosFile } = await import("./scenarios-file");
      exitCode = await scenariosFile(file, flags, io);
    });
  sheetCommand(program, "export", MODEL_FILE, "the model")
    .description("write a model as an LP or MPS file, for another solver")

    .requiredOption("--out <file>", "the .lp or .mps file to write")
    .action(async (file: string, flags: ExportFlags) => {
      const { exportFile } = await import("./export-file");
      exitCode = await exportFile(file, flags, io);
    });
  program
    .command("verify")
    .description("check a certificate that a plan is the best, or that there is none")
    .argument("<file>", "the certificate (.vipr)")
    .action(async (file: string) => {
      const { verifyFile } = await import("./certificates");
      exitCode = await verifyFile(file, io);
    });
  program
    .command("site")
    .description("write the Excel add-in as static files, with a manifest for the address that will serve them")
    .requiredOption("--url <address>", "where the files will be, such as https://example.com/wholeplan/")
    .requiredOption("--out <folder>", "the folder to write them to")
    .action(async (flags: SiteFlags) => {
      const { writeSite } = await import("./site/write-site");
      exitCode = await writeSite(flags, io);
    });

  try {
    await program.parseAsync(argv, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
    const faults = groupFaults(faultsOf(error));
    for (const fault of faults.slice(0, LISTED_FAULTS)) io.error(`${describeWithAnswers(fault)}\n`);
    if (faults.length > LISTED_FAULTS) io.error(`… and ${faults.length - LISTED_FAULTS} more.\n`);
    return isInputFault(error) ? EXIT.badInput : EXIT.failure;
  }
}

/** A command that reads a sheet of a file. */
function sheetCommand(program: Command, name: string, file: string, content: string): Command {
  return program
    .command(name)
    .argument("<file>", `${file}, which is never changed`)
    .option("--sheet <name>", `the sheet that holds ${content}`)
    .option("--role <CELL=ROLE>", ROLE, parseRole);
}

/** One whose sheet may be a cutting order. */
function orderCommand(program: Command, name: string, file: string, content: string): Command {
  return sheetCommand(program, name, file, content)
    .option("--stock-length <length>", "for an order without a stock list, such as 6000 or 6m; put ; between several")
    .option("--kerf <length>", "what the blade takes at each cut, in place of the sheet's")
    .option("--time-limit <seconds>", TIME_LIMIT, parseSeconds);
}

function parseCount(text: string): number {
  const count = Number(text);
  if (Number.isSafeInteger(count) && count > 0) return count;
  throw new InvalidArgumentError("Give a whole number above 0, such as 50.");
}

function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (Number.isFinite(seconds) && seconds > 0) return seconds;
  throw new InvalidArgumentError("Give a number of seconds above 0, such as 30 or 0.5.");
}

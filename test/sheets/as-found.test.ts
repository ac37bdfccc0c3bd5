// Sheets as other people and programs lay them out.
import { join } from "node:path";
import Papa from "papaparse";
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { toNumber } from "../../src/numbers/rational";
import { planSheet } from "../../src/planning/plan-sheet";
import { localRunner } from "../../src/runner/runner";
import { wholeplan } from "../cli/wholeplan";
import { startExcel } from "../excel-host/node";
import { caseText, textOf } from "../support/excel";
import { said } from "../support/lists";

const pathOf = (file) => join(__dirname, "../cases", file);
const casesIn = (folder) =>
  Papa.parse(caseText(`${folder}/expected.tsv`), { header: true, skipEmptyLines: true, delimiter: "\t" }).data;

/** A question counts as the answer only where one is allowed, and about the right thing. Elsewhere there is no doubt either. */
function expectRight({ objective, bars, may_ask_about: mayAsk }, result) {
  const raised = result.questions ?? result.doubts;
  expect(raised).toEqual(raised.map(() => expect.stringMatching(mayAsk || /^$/)));
  if (result.questions) return expect(raised).not.toEqual([]);
  expect(result).toMatchObject({
    status: "optimal",
    ...(objective && { objective: +objective }),
    ...(bars && { bars: +bars }),
  });
}

describe.each(casesIn("as-found").map((each) => [each.file, each]))("%s", (file, expected) => {
  test("through the command line", async () => {
    const { code, out, error } = await wholeplan([expected.command, pathOf(`as-found/${file}`), "--json"]);
    if (code === 2) return expectRight(expected, { questions: error.match(/^\S.*/gm) });
    const { status, cost, objective = cost, bars, doubts } = JSON.parse(out);
    expectRight(expected, { status, objective, bars, doubts: doubts.map(({ cell, message }) => `${cell} ${message}`) });
  });

  test("through Office.js", async () => {
    const text = caseText(`as-found/${file}`);
    const hasCommas = text.includes(";");
    // As Excel opens it: numbers and truth values are no longer text.
    const typed = (field) => {
      const number = Number(hasCommas ? field.replace(",", ".") : field);
      return field === ""
        ? null
        : /^(true|false)$/.test(field)
          ? field === "true"
          : Number.isNaN(number)
            ? `'${field}`
            : number;
    };
    const excel = await startExcel();
    excel.setCells(
      "Sheet1",
      "A1",
      Papa.parse(text.trimEnd(), { delimiter: hasCommas ? ";" : "," }).data.map((row) => row.map(typed)),
    );
    const planned = await planSheet(excelWorkbook(), localRunner, { command: expected.command }).catch(
      (error) => error,
    );
    if (planned instanceof Error) return expectRight(expected, { questions: said(planned.faults) });
    const { kind, input, answer, resultSheet } = planned;
    const { status, objective } = answer;
    expectRight(expected, {
      status,
      objective: toNumber(objective),
      bars: kind.json(input, answer).bars,
      doubts: said(input.doubts),
    });
    expect(textOf(excel, resultSheet)).toMatch(
      input.doubts?.length ? /doubt about.*Best plan found/ : /^(?!.*doubt).*Best plan found/,
    );
  });
});

// Made up, in the manner of each program. The flags hold the answer where Wholeplan has to ask.
test.each(casesIn("exported").map((each) => [each.file, each]))(
  "the export %s",
  async (file, { flags, pieces, bars, cost }) => {
    const more = flags
      .split(" --")
      .filter(Boolean)
      .map((flag) => `--${flag.replace(/^--/, "").replace(" ", "=")}`);
    const { out, error } = await wholeplan(["cut", pathOf(`exported/${file}`), "--json", ...more]);
    expect(error).toBe("");
    const result = JSON.parse(out);
    expect(result).toMatchObject({
      status: "optimal",
      cost: expect.closeTo(+cost, 6),
      ...(bars && { bars: +bars }),
      doubts: [],
    });
    expect(result.order.reduce((all, { quantity }) => all + quantity, 0)).toBe(+pieces);
    if (flags.includes("--role")) {
      const unanswered = more.filter((flag) => !flag.startsWith("--role"));
      const asked = await wholeplan(["cut", pathOf(`exported/${file}`), ...unanswered]);
      expect(asked).toMatchObject({ code: 2, error: expect.stringContaining(flags.slice(flags.indexOf("--role"))) });
    }
  },
);

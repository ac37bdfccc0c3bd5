import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { LIMITS } from "../../src/model/size-limits";
import { scratchFiles } from "../hosts/file/fixtures";
import { caseText, expectedCases } from "../support/excel";
import { wholeplan } from "./wholeplan";

const save = scratchFiles();
let count = 0;

async function certified(name, text, ...flags) {
  const input = save(name, text);
  const path = join(dirname(input), `proof-${count++}.vipr`);
  return { path, ...(await wholeplan(["solve", input, "--certificate", path, "--json", ...flags])) };
}

afterEach(() => jest.restoreAllMocks());

test.each(expectedCases("models").filter(([, status]) => status !== "unbounded"))(
  "%s is certified as %s",
  async (file, status) => {
    const { path, error } = await certified(file, caseText(`models/${file}`));
    const verdict =
      status === "optimal" ? /^Verified: the (most|least) that the objective can be is/ : /^Verified: no plan/;
    expect([error, await wholeplan(["verify", path])]).toEqual([
      "",
      { code: 0, error: "", out: expect.stringMatching(verdict) },
    ]);
  },
);

test("a certificate states the model as it was read", async () => {
  const { path } = await certified(
    "odd.csv",
    ",Big van,Big_van,,Limit\nMaximize,1/2,3\nWood,2,3.5,<=,8\nType,integer,continuous\nUpper,2.5,1",
  );
  expect(readFileSync(path, "utf8").split("\nDER")[0].split("\n")).toEqual([
    ...["VER 1.0", "VAR 2", "Big_van Big_van_2", "INT 1", "0", "OBJ max", "2 0 1/2 1 3", "CON 5 4"],
    ...["least:Big_van G 0 1 0 1", "most:Big_van L 5/2 1 0 1", "least:Big_van_2 G 0 1 1 1", "most:Big_van_2 L 1 1 1 1"],
    ...["Wood L 8 2 0 2 1 7/2", "RTP range 4 4", "SOL 1", "best 2 0 2 1 1"],
  ]);
});

test("the objective's constant is added, and said to be only stated", async () => {
  const { path, out } = await certified("fixed.lp", "Maximize\n 3 x - 10.5\nSubject To\n 2 x <= 3\nEnd");
  expect(JSON.parse(out).objective).toBe(-6);
  expect((await wholeplan(["verify", path])).out).toMatch(
    /^Verified: .* is -6\.\n.*fixed part of -21\/2, which the file only states.* is 9\/2\.\n/,
  );
  const bare = save("bare.vipr", readFileSync(path, "utf8").replace(/^%.*\n/, ""));
  expect((await wholeplan(["verify", bare])).out).toMatch(/^Verified: .* is 9\/2\.\n.*no fixed part/);
});

test.each(["6 a + 4 b = 1001", "2 a = 1001", "-2 a - 2 b = -1001"])("%s is certified to have no plan", async (row) => {
  const { path } = await certified("odd.lp", `Maximize\n a + b\nSubject To\n d3: ${row}\nGenerals\n a b\nEnd`);
  expect((await wholeplan(["verify", path])).out).toMatch(/^Verified: no plan/);
  const names = readFileSync(path, "utf8").match(/^\S+(?= [LEG] )/gm);
  expect(names).toEqual([...new Set(names)]);
});

test("a certificate that claims nothing is not verified", async () => {
  const path = save("empty.vipr", "VER 1.0 VAR 1 x INT 0 OBJ max 1 0 1 CON 0 0 RTP range -inf inf SOL 0 DER 0");
  expect(await wholeplan(["verify", path])).toEqual({
    code: 1,
    out: "",
    error: expect.stringMatching(/claims nothing/),
  });
});

test("a model on which HiGHS fails is certified, and the altered certificate is refused by its line", async () => {
  const { path } = await certified("cents.lp", caseText("delicate/cents-1.lp"));
  expect((await wholeplan(["verify", path])).out).toContain("can be is 484.");
  const altered = save("altered.vipr", readFileSync(path, "utf8").replace("range 484 484", "range 484 483"));
  expect(await wholeplan(["verify", altered])).toEqual({
    code: 1,
    out: "",
    error: expect.stringMatching(/does not hold.*line \d+/),
  });
});

test.each([
  ["a floating proof", "models/new-site.csv", ["--method", "highs"], /floating point/],
  ["a plan that is not proven", "models/new-site.csv", ["--method", "rounding"], /not proven/],
  ["a relaxation", "models/new-site.csv", ["--method", "relaxation"], /fractions of units/],
  ["a production sheet", `production/${expectedCases("production")[0][0]}`, [], /none for a production sheet/],
])("%s gets no file, and the reason", async (_, file, flags, reason) => {
  const { path, out, error } = await certified("model.csv", caseText(file), ...flags);
  expect([existsSync(path), JSON.parse(out).status, error]).toEqual([
    false,
    expect.any(String),
    expect.stringMatching(reason),
  ]);
});

test("nor does a proof that is too large", async () => {
  jest.replaceProperty(LIMITS, "certificateMegabytes", 0.0003);
  const { path, code, error } = await certified("model.csv", caseText("models/new-site.csv"));
  expect([existsSync(path), code, error]).toEqual([false, 0, expect.stringMatching(/more than [\d.]+ MB/)]);
});

test.each([
  [() => ["solve", save("a.csv", caseText("models/new-site.csv")), "--certificate", "proof.txt"], /ends in \.vipr/],
  [() => ["verify", save("empty.vipr", "")], /line 1: The file ends where VER should be/],
  [() => ["verify", save("model.lp", caseText("delicate/cents-1.lp"))], /line 1: "Maximize" stands where VER/],
  [() => ["verify", "missing.vipr"], /missing\.vipr/],
])("bad input %# ends with code 2", async (argv, message) => {
  expect(await wholeplan(argv())).toEqual({ code: 2, out: "", error: expect.stringMatching(message) });
});

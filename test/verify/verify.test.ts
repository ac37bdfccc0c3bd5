import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Budget } from "../../src/engines/budget";
import { certify } from "../../src/engines/safe/certify";
import { solveSafely } from "../../src/engines/safe/solve-safely";
import { verify } from "../../src/verify/verify";
import { switchedProblem } from "../support/hard-problems";
import { problemOf, q, randomWholes } from "../support/problems";

/** The most that a whole x can be with 2x ≤ 3, where y is x as a fractional amount. */
const certificate = (steps, claim = "range 1 1") => `% A remark
VER 1.0
VAR 2
x y
INT 1
0
OBJ max
1 0 1
CON 2 0
half L 3 1 0 2
same E 0 2 0 1 1 -1
RTP ${claim}
SOL 1
best 2 0 1 1 1
DER ${steps.length}
${steps.map((step) => `${step} -1`).join("\n")}
`;
const ROUNDED = "end L 1 OBJ { rnd 1 0 1/2 }";
const split = (below, above, vector = "1 0 1") => [
  `down L ${below} ${vector} { asm }`,
  `up G ${above} ${vector} { asm }`,
];
const BRANCHED = [...split(1, 2), "none G 1 0 { lin 2 0 -1 3 2 }", "end L 1 OBJ { uns 2 2 4 3 }"];

function outcomeOf(text) {
  try {
    return verify(text).range;
  } catch (error) {
    if (error.line === undefined) throw error;
    return `${error.isUnreadable ? "unreadable" : "false"} at ${error.line}: ${error.message}`;
  }
}

test.each([
  ["rounding", certificate([ROUNDED])],
  ["branching", certificate(BRANCHED)],
  ["a step that is not the last", certificate([ROUNDED, "more L 3 1 0 2 { lin 1 0 1 }"])],
  ["a sum that names a row twice", certificate(["end L 1 OBJ { rnd 2 0 1/4 0 1/4 }"])],
  [
    "Windows line ends and no spaces at the braces",
    certificate(BRANCHED)
      .replace(/ ?([{}]) ?/g, "$1")
      .replaceAll("\n", "\r\n"),
  ],
])("a proof by %s holds", (_, text) => expect(outcomeOf(text)).toEqual({ isMaximum: true, low: "1", high: "1" }));

test.each([
  ["rounds a fractional amount", certificate(["y L 1 1 1 1 { rnd 2 0 1/2 1 -1 }", ROUNDED]), /false at 16: y rounds/],
  ["rounds fractional coefficients", certificate(["a L 0 1 0 1/2 { rnd 1 0 1/4 }", ROUNDED]), /a rounds/],
  [
    "rounds an equality",
    certificate(["a L 1 OBJ { rnd 1 0 1/2 }"]).replace("half L 3", "half E 2"),
    /false at 16: a rounds an equality/,
  ],
  ["claims an endless range", certificate([ROUNDED], "range -inf inf"), /false at 12: It claims nothing/],
  [
    "claims that 0 is at most 1",
    certificate(["end L 1 OBJ { lin 0 }"], "range -inf 1").replace("max\n1 0 1", "max\n0"),
    /claims nothing/,
  ],
  ["has no variables", "VER 1.0 VAR 0 INT 0 OBJ min 0 CON 0 0 RTP range -inf 0 SOL 1 a 0 DER 0", /claims nothing/],
  ["rounds without saying so", certificate(["end L 1 OBJ { lin 1 0 1/2 }"]), /does not follow/],
  ["turns a row round", certificate(["end L 1 OBJ { lin 1 0 -1/2 }"]), /does not follow/],
  ["adds rows that point both ways", certificate([...split(1, 2), "a L 5 0 { lin 2 2 1 3 1 }", ROUNDED]), /one way/],
  [
    "splits at a fraction",
    certificate([...split("1/2", "3/2"), "a L 3 1 0 2 { uns 0 2 0 3 }", ROUNDED]),
    /do not cover/,
  ],
  ["splits with a gap", certificate([...split(0, 2), "a L 3 1 0 2 { uns 0 2 0 3 }", ROUNDED]), /do not cover/],
  [
    "splits a fractional amount",
    certificate([...split(1, 2, "1 1 1"), "a L 3 1 0 2 { uns 0 2 0 3 }", ROUNDED]),
    /do not cover/,
  ],
  [
    "drops each assumption from the other case",
    certificate([...BRANCHED.slice(0, 3), "end L 1 OBJ { uns 2 3 4 2 }"]),
    /No step shows/,
  ],
  ["ends on an assumption", certificate(["end L 1 OBJ { asm }"]), /No step shows/],
  ["rests on a plan", certificate(["end L 1 OBJ { sol }"]), /rests on a plan/],
  ["claims more than it shows", certificate([ROUNDED], "range 1 1/2"), /no plan beats 1\/2/],
  ["claims a plan that it lacks", certificate([ROUNDED], "range 2 2"), /No plan that is listed reaches 2/],
  ["claims that there is no plan", certificate([ROUNDED], "infeas"), /there is no plan/],
  ["lists a broken plan", certificate([ROUNDED]).replace("best 2 0 1 1 1", "best 1 0 1"), /best breaks same/],
  ["lists a fractional plan", certificate([ROUNDED]).replace("best 2 0 1 1 1", "best 2 0 3/2 1 3/2"), /not whole/],
  ["refers to itself", certificate(["end L 1 OBJ { lin 1 2 1 }"]), /unreadable at 16: "2" stands where/],
  ["names a variable twice", certificate(["a L 3 2 0 1 0 1 { lin 1 0 1 }"]), /unreadable.*twice/],
  ["divides by zero", certificate(["end L 1 OBJ { rnd 1 0 1/0 }"]), /unreadable/],
  ["is cut short", certificate(BRANCHED).slice(0, -20), /unreadable.*file ends/],
  ["goes on after its end", `${certificate([ROUNDED])}more`, /unreadable at 17/],
])("one that %s is refused", (_, text, reason) => expect(outcomeOf(text)).toMatch(reason));

test("the engine's certificates no longer hold once they are altered", () => {
  const random = randomWholes(8);
  let altered = 0;
  for (let trial = 0; trial < 40; trial++) {
    const problem = switchedProblem(random);
    const { plan } = solveSafely(problem, { budget: new Budget(20), start: null });
    const { text } = certify(problem, plan, 20);
    const lines = text.trimEnd().split("\n");
    const lessOne = (number) => number.replace(/^-?\d+/, (top) => `${BigInt(top) - 1n}`);
    const changes = [
      text.replace(/OBJ \{ .* \}/g, "OBJ { asm }"),
      text.replace(/(RTP range \S+ )(\S+)/, (_, lead, high) => lead + lessOne(high)),
      text.replace(/INT \d+\n.*/, "INT 0"),
      text.replace(/\{ uns (\d+ \d+) \d+ \d+ \}(?= -1\n$)/, "{ uns $1 $1 }"),
      ...lines.flatMap((line, at) =>
        / \{ (lin|rnd) [1-9]/.test(line) && !/^\S+ G 1 0|OBJ/.test(line) && random(4) === 0
          ? lines
              .with(
                at,
                line.replace(/(\{ \w+ \d+ \d+ )(\S+)/, (_, lead, multiplier) => lead + lessOne(multiplier)),
              )
              .join("\n")
          : [],
      ),
    ].filter((each) => each !== text && (/rnd|uns/.test(text) || !each.includes("INT 0")));
    for (const each of changes) expect(outcomeOf(each)).toMatch(/^false/);
    altered += changes.length;
  }
  expect(altered).toBeGreaterThan(200);
});

test("the checker imports nothing from outside its folder", () => {
  const folder = join(__dirname, "../../src/verify");
  const sources = readdirSync(folder).flatMap((file) => [
    ...readFileSync(join(folder, file), "utf8").matchAll(/from "(.*)"/g),
  ]);
  expect(sources.length).toBeGreaterThan(0);
  expect(sources.map(([, source]) => source).filter((source) => !source.startsWith("./"))).toEqual([]);
});

test("a plan that is second best gets no certificate", () => {
  const problem = problemOf("maximize", [7, 3], [[5, 2, "<=", 21]]);
  expect(certify(problem, [q(3), q(2)], 20)).toEqual({ failure: "beaten" });
});

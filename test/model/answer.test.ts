// The proof is that of the weakest step.
import { breakTies } from "../../src/engines/tie-breaks";
import { NO_ANSWER, restingOn, settled, unboundedFrom } from "../../src/model/answer";
import { KINDS, PROBED, open, solve } from "../sharing/kinds";
import { problemOf, q, solveWith } from "../support/problems";

const FOUND = { ...NO_ANSWER, objective: q(5), bound: q(6) };

test("a step can weaken a proof, and never strengthen one", () => {
  const [exact, floating] = [settled(FOUND, "exact"), settled(FOUND, "floating")];
  expect(exact).toMatchObject({ status: "optimal", proof: "exact", bound: q(5) });
  expect(restingOn(floating, "tie-break", "exact")).toMatchObject({ proof: "floating", inexact: ["search"] });
  expect(restingOn(floating, "noise", "floating").inexact).toEqual(["search", "noise"]);
  expect(restingOn(exact, "rewriting", "none")).toMatchObject({ status: "feasible", proof: "none", bound: null });
  expect(restingOn(settled(FOUND, "none"), "noise", "floating")).toMatchObject({ status: "feasible", proof: "none" });
});

test("nothing is unbounded without a plan", () => {
  expect(unboundedFrom(FOUND, "exact")).toMatchObject({ status: "unbounded", proof: "exact", objective: null });
  expect(unboundedFrom(NO_ANSWER, "exact")).toMatchObject({ status: "stopped", proof: "none" });
});

test.each([
  ["auto", "exact", undefined],
  ["highs", "floating", ["tie-break"]],
])("an exact optimum whose ties are broken by %s is %s", async (method, proof, inexact) => {
  const base = problemOf("maximize", [1, 1], [[1, 1, "<=", 3]]);
  const problem = { ...base, tieBreaks: [problemOf("minimize", [2, 1], []).objective] };
  const answer = await breakTies(
    problem,
    await solveWith(base),
    (stage) => solveWith(stage, { method }),
    () => {},
  );
  expect([answer.plan, answer.proof, answer.inexact]).toEqual([[q(0), q(3)], proof, inexact]);
});

test.each(KINDS)("the JSON of a $name has its proof", async (kind) => {
  await open(kind);
  const planned = await solve();
  expect(planned.kind.json(planned.input, planned.answer)).toMatchObject({
    status: "optimal",
    proof: "exact",
    objective: kind.best,
  });
});

test("a model that is read by recalculating is not exact, and the verdict says on what it rests", async () => {
  await open(PROBED);
  const { kind, input, answer } = await solve();
  expect(answer).toMatchObject({ status: "optimal", proof: "floating", inexact: ["recalculation"] });
  expect(kind.verdict(input, answer).detail).toMatch(/holds only if they are linear for every plan/);
});

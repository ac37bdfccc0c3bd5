import { OpenNodes } from "../../src/engines/exact/branching/open-nodes";
import { toNumber } from "../../src/numbers/rational";
import { bestValue } from "../support/enumeration";
import { q, randomWholes, seeded, smallProblems, solveWith } from "../support/problems";

afterEach(() => jest.restoreAllMocks());

test("nodes come back best bound first, and the oldest of equals", () => {
  const random = randomWholes(3);
  const nodes = Array.from({ length: 200 }, (_, number) => ({
    number,
    branch: null,
    bound: q(random(20)),
    tableau: null,
  }));
  const open = new OpenNodes();
  nodes.forEach((node) => open.add(node));
  expect(nodes.map(() => open.take())).toEqual(nodes.sort((a, b) => toNumber(b.bound) - toNumber(a.bound)));
  expect(open.take()).toBeUndefined();
});

test.each(["branch-and-bound", "branch-and-cut"])(
  "%s is right when every open node loses its tableau",
  async (method) => {
    const add = OpenNodes.prototype.add;
    const spy = jest.spyOn(OpenNodes.prototype, "add").mockImplementation(function (node) {
      add.call(this, { ...node, tableau: null });
    });
    for (const problem of seeded(smallProblems({ variables: [3, 4] }), 400, 5)) {
      expect((await solveWith(problem, { method })).objective).toEqual(bestValue(problem));
    }
    expect(spy).toHaveBeenCalled();
  },
);

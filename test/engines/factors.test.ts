import { Factors } from "../../src/engines/sparse/factors";
import { randomWholes } from "../support/problems";

function factorised(columns) {
  const factors = new Factors();
  for (const column of columns) {
    column.forEach((entry, row) => entry !== 0 && factors.matrix.push(row, entry));
    factors.matrix.close();
  }
  return { factors, dependent: factors.factorise() };
}

const dot = (a, b) => a.reduce((total, entry, index) => total + entry * b[index], 0);

test("sparse systems are solved both ways, with dependent columns named and after columns are replaced", () => {
  const random = randomWholes(4);
  let singular = 0;
  for (let trial = 0; trial < 200; trial++) {
    const size = 1 + random(30);
    const draw = () => Array.from({ length: size }, () => (random(size) < 4 ? random(19) - 9 : 0));
    const columns = Array.from({ length: size }, draw);
    const { dependent } = factorised(columns);
    for (const { column, row } of dependent) columns[column] = columns.map((_, each) => Number(each === row));
    singular += Math.sign(dependent.length);
    const { factors, dependent: still } = factorised(columns);
    expect(still).toEqual([]);

    const solution = new Float64Array(size);
    for (let round = 0; round < 6; round++) {
      const side = draw();
      factors.solveTransposed(Float64Array.from(side), solution);
      expect(Math.max(...columns.map((column, at) => Math.abs(dot(column, solution) - side[at])))).toBeLessThan(1e-6);
      factors.solve(Float64Array.from(side), solution);
      const errors = side.map((entry, row) =>
        Math.abs(
          dot(
            solution,
            columns.map((column) => column[row]),
          ) - entry,
        ),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-6);
      const replaced = solution.findIndex((entry) => Math.abs(entry) > 0.1);
      if (replaced < 0) continue;
      factors.replace(replaced, solution);
      columns[replaced] = side;
    }
  }
  expect(singular).toBeGreaterThan(20);
});

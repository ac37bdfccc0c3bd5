// Exact fits among calculated cells. Each sheet is planned in a unit of 1, typed, and again in a unit that a formula
// gives with rounding noise. Every amount of that unit is a whole multiple, so the two must agree.
import { join } from "node:path";
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { planSheet } from "../../src/planning/plan-sheet";
import { savePickedRanges } from "../../src/planning/settings";
import { localRunner } from "../../src/runner/runner";
import { wholeplan } from "../cli/wholeplan";
import { startExcel } from "../excel-host/node";
import { areaOf } from "../excel-host/references";
import { scratchFiles } from "../hosts/file/fixtures";
import { expectedCases } from "../support/excel";
import { randomWholes } from "../support/problems";

const SEED = Number(process.env.SEED ?? 1);
const TRIALS = Number(process.env.TRIALS ?? 8);
const save = scratchFiles();

test.each(expectedCases("calculated"))("%s is planned to the exact fit", async (file, command, objective) => {
  const { out } = await wholeplan([command, join(__dirname, "../cases/calculated", file), "--json"]);
  expect(JSON.parse(out)).toMatchObject({ status: "optimal", proof: "floating", objective: Number(objective) });
});

test("the room for noise does not show in a report", async () => {
  const report = async (command, file) =>
    (await wholeplan([command, join(__dirname, "../cases/calculated", file)])).out;
  expect(await report("solve", "price-2.xlsx")).toMatch(/If fractions were allowed +200\n[^]*\n *1 +200 +200 /);
  expect(await report("cut", "ring-4.xlsx")).toMatch(/Pieces \(yield\).* 100%/);
});

function solverNames(excel, names) {
  for (const [key, formula] of Object.entries({ typ: 1, adj: "@$B$1:$C$1", opt: "@$D$2", num: 2, ...names }))
    excel.defineName(`solver_${key}`, `=${formula}`.replace("@", "Sheet1!"), { sheet: "Sheet1", hidden: true });
}

/** Two decisions whose best plan is likely to meet the limit exactly. */
function mix(draw) {
  const [a, b] = [1 + draw(4), 1 + draw(6)];
  return { a, b, limit: a * (1 + draw(5)) + b * draw(4), gains: [10 * a + draw(3), 10 * b + draw(3)] };
}

const WHOLE = { lhs2: "@$B$1:$C$1", rel2: 4, rhs2: '"integer"' };

/** Each gives its rows, from `of(n)`, which is the cell for n units, and may set up more. */
const KINDS = {
  "model table": (draw, of) => {
    const { a, b, limit, gains } = mix(draw);
    const [sense, relation] = [
      ["Maximize", "<="],
      ["Minimize", ">="],
      ["Maximize", "'="],
    ][draw(3)];
    return {
      rows: [
        [null, "A", "B", null, "Limit"],
        [sense, ...gains],
        ["Use", of(a), of(b), relation, of(limit)],
      ],
    };
  },
  "model table with a balance and a fractional amount": (draw, of) => {
    const { a, b, limit, gains } = mix(draw);
    const rows = [
      [null, "A", "B", "Supply", null, "Limit"],
      ["Maximize", ...gains, -1],
      ["Balance", of(a), of(b), of(-1), "<=", 0],
      ["Type", "integer", "integer", "continuous"],
      ["Upper", null, null, limit],
    ];
    return { rows };
  },
  "model table with a calculated bound": (draw, of) => {
    const [most, parts] = [1 + draw(9), 2 + draw(3)];
    const rows = [
      [null, "A", "Share", null, "Limit"],
      ["Maximize", 1, 0],
      ["Use", of(parts), -parts, "<=", 0],
      ["Type", "integer", "continuous"],
      ["Upper", null, of(most)],
    ];
    return { rows };
  },
  "picked ranges": (draw, of) => {
    const { a, b, limit, gains } = mix(draw);
    const picks = { objective: "B1:C1", coefficients: "B2:C2", relations: "D2", limits: "E2" };
    const ranges = Object.fromEntries(
      Object.entries(picks).map(([role, at]) => [role, { ...areaOf(at), sheet: "Sheet1" }]),
    );
    return {
      rows: [
        ["Gain", ...gains],
        ["Use", of(a), of(b), "<=", of(limit)],
      ],
      setUp: () => savePickedRanges(excelWorkbook(), "Sheet1", { sense: "maximize", constraintsIn: "rows", ranges }),
    };
  },
  "formula model": (draw, of) => {
    const { a, b, limit, gains } = mix(draw);
    const use = "SUMPRODUCT(B3:C3,B1:C1)";
    const [rule, most] = [
      [`=${use}`, of(limit)],
      [`=IF(${use}>F3,9,0)`, 0],
      [`=ROUNDUP(${use}/F3,0)`, 1],
    ][draw(3)];
    return {
      rows: [["Make"], ["Gain", ...gains, "=SUMPRODUCT(B2:C2,B1:C1)"], ["Use", of(a), of(b), rule, most, of(limit)]],
      setUp: (excel) =>
        solverNames(excel, {
          ...WHOLE,
          lhs1: "@$D$3",
          rel1: 1,
          rhs1: "@$E$3",
          num: 3,
          lhs3: "@$B$1:$C$1",
          rel3: 1,
          rhs3: 50,
        }),
    };
  },
  purchase: (draw, of) => {
    const { a, b, limit, gains } = mix(draw);
    const machines = [
      ["Machine", "Price", "Output"],
      ["Press", of(a), gains[0]],
      ["Lathe", of(b), gains[1]],
    ];
    const limits = [
      ["Limit", "Column", "Rule", "Amount"],
      ["Budget", "Price", "at most", of(limit)],
    ];
    return { rows: [["Goal", "Most output"], [], ...machines, [], ...limits] };
  },
  "cutting order": (draw, of) => {
    const [a, b, first, second, bars, kerf, trim] = [
      30 + draw(40),
      71 + draw(40),
      1 + draw(4),
      draw(3),
      1 + draw(3),
      draw(2),
      draw(2),
    ];
    const bar = first * a + second * b + (first + second - 1) * kerf + 2 * trim;
    const pieces = [
      ["Piece", "Length", "Quantity"],
      ["Ring", of(a), first * bars],
      ["Band", of(b), second * bars],
    ];
    const stock = [
      ["Stock", "Length", "Available", "Cost"],
      ["Bar", of(bar), draw(2) ? bars : null, 1],
    ];
    return { rows: [...pieces, [], ...stock, [], ["Kerf", of(kerf)], ["Trim", of(trim)]], command: "cut" };
  },
  "production sheet, in its hours": (draw, of) => {
    const [each, setup, units] = [1 + draw(3), draw(3), 2 + draw(9)];
    const rows = [
      ...[["Demand", "W1", "W2"], ["Lid", units, units], []],
      ...[["Product", "Unit cost", "Holding cost"], ["Lid", 1, 1], []],
      ...[["Capacity", "Hours"], ["Press", of(each * units + setup)], []],
      ...[["Routing", "Resource", "Time per unit", "Set-up time"], ["Lid", "Press", of(each), of(setup)], []],
      ...(draw(2)
        ? [
            ["Firm", "W1", "W2"],
            ["Lid", units],
          ]
        : []),
    ];
    return { rows };
  },
  "production sheet, in its stock": (draw, of) => {
    const [each, units, safety] = [1 + draw(3), 2 + draw(9), draw(3)];
    const rows = [
      ...[["Demand", "W1", "W2"], ["Jar", units, units], []],
      ["Product", "Unit cost", "Opening stock", "Safety stock", "Lead time"],
      ...[["Jar", 1], ["Sauce", 5, of(2 * each * units + safety), of(safety), 2 * draw(2)], []],
      ...[
        ["Assembly", "Made from", "Quantity"],
        ["Jar", "Sauce", of(each)],
      ],
    ];
    return { rows };
  },
};

async function planned(kind, seed, of) {
  const { rows, setUp, command } = KINDS[kind](randomWholes(seed), of);
  const excel = await startExcel();
  rows.forEach((row, at) => row.length > 0 && excel.setCells("Sheet1", `A${at + 1}`, [row]));
  await setUp?.(excel);
  const { kind: read, input, answer, confirmation } = await planSheet(excelWorkbook(), localRunner, { command });
  return { ...read.json(input, answer), confirmation: confirmation?.kind };
}

test.each(Object.keys(KINDS))("a %s fits exactly in a calculated unit as it does in a typed one", async (kind) => {
  const random = randomWholes(SEED + kind.length);
  let noisy = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    const seed = 1 + random(1e9);
    const unit = [
      `${1 + random(900)}*1.035^${5 + random(9)}`,
      `PI()*${1 + random(99)}/100`,
      `SQRT(${10 * random(99) + 2})`,
    ][trial % 3];
    const typed = await planned(kind, seed, (count) => count);
    const calculated = await planned(kind, seed, (count) => `=${count}*${unit}`);
    const { status, objective, confirmation } = typed;
    expect({ seed, unit, ...calculated }).toMatchObject({ status, objective, confirmation });
    expect([typed.proof, typed.inexact]).toEqual(["exact", undefined]);
    if (calculated.proof === "floating" && calculated.inexact.includes("noise")) noisy++;
  }
  expect(noisy).toBeGreaterThan(TRIALS / 2);
});

describe("a miss in the tenth digit is a miss, as is any miss among typed figures", () => {
  const [CALCULATED, TYPED] = [
    ["0.7853981633974483", "3.141592653"],
    ["0.785398163397449", "3.14159265358979"],
  ];
  const solved = async (command, text) =>
    JSON.parse((await wholeplan([command, save("miss.csv", text), "--json"])).out);

  test.each([CALCULATED, TYPED])("four of %s do not fit %s", async (each, room) => {
    expect(await solved("solve", `,A,,Limit\nMaximize,1\nUse,${each},<=,${room}`)).toMatchObject({ objective: 3 });
    expect(await solved("cut", `Piece,Length,Quantity\nRing,${each},4\n\nStock,Length\nBar,${room}`)).toMatchObject({
      bars: 2,
    });
    const plant = `Demand,W1\nLid,4\n\nCapacity,Hours\nPress,${room}\n\nRouting,Resource,Time per unit\nLid,Press,${each}`;
    expect((await solved("solve", plant)).production.products[0].make).toEqual([3]);
  });
});

test("plans that differ only by the noise in their goal are tied, and the second goal chooses", async () => {
  for (const [one, two] of [
    [0.7853981633974483, 1.5707963267948966],
    [29692.157641171863, 2 * 29692.157641171863],
  ]) {
    for (const waste of ["3,1", "1,3"]) {
      const table = `,Single,Double,,Limit\nMaximize,${one},${two}\nRoom,1,2,<=,2\nThen minimize,${waste}`;
      const { tieBreaks, proof } = JSON.parse((await wholeplan(["solve", save("tie.csv", table), "--json"])).out);
      expect([tieBreaks[0].value, proof]).toEqual([waste === "3,1" ? 1 : 2, "floating"]);
    }
  }
});

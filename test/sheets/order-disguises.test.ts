// However an order is dressed up, it gives the clean answer or a doubt, and never another answer.
import fc from "fast-check";
import Papa from "papaparse";
import { planOrder } from "../../src/engines/cutting/plan-order";
import { readCsv } from "../../src/hosts/file/csv";
import { toNumber } from "../../src/numbers/rational";
import { readOrderTable } from "../../src/sheets/cutting-order/read/order-table";
import { FaultError } from "../../src/workbook/fault";
import { leastCost, orderOf } from "../support/orders";

const RUNS = 400 * Number(process.env.FUZZ_EFFORT ?? 1);
const oneOf = (...values) => fc.constantFrom(...values);
const NAMES = ["Leg", "Rail", "Post", "Brace", "Stile", "Head"];
const KINDS = [
  ["Material", "Oak", "Ash"],
  ["Profile", "IPE 200", "HEA 160"],
  ["Dia", 12, 25],
  ["Colour", "white", "grey"],
  ["Foo", "40x40", "60x30"],
  ["Sorte", "AX", "BY"],
];
const HARMLESS = {
  Room: (at) => ["Hall", "Stair"][at % 2],
  Drawing: (at) => `D-${14 + at}`,
  "Checked by": () => "AB",
  "Angle 1": (at) => [45, 90, 0][at % 3],
  "Weight (kg)": (_, { length }) => length / 320,
  "Item no.": (at) => at + 1,
  Due: (at) => `2027-01-1${at}`,
  Painted: (at) => ["yes", "no"][at % 2],
  "Total length": (_, { shown, quantity }) => (typeof shown === "number" ? +(shown * quantity).toFixed(6) : ""),
};
const TOTALS = ["Total", "Grand total", "Summe", "Total for this lot", "All of it", "合計", "Łącznie", ""];

/** Every length is a whole number of sixteenths of an inch, or of millimetres, times `step`. */
const mixed = (sixteenths) => `${Math.floor(sixteenths / 16)}${sixteenths % 16 ? `-${sixteenths % 16}/16` : ""}`;
const SYSTEMS = [
  [
    ["mm", (n) => n],
    ["cm", (n) => n / 10],
    ["m", (n) => n / 1000],
  ].flatMap(([unit, of]) => [
    { heading: ` (${unit})`, write: of },
    { heading: "", write: (n) => `${of(n)} ${unit}` },
  ]),
  [
    { heading: " (in)", write: (n) => n / 16 },
    { heading: "", write: (n) => `${mixed(n)}"` },
    { heading: "", write: (n) => `${Math.floor(n / 192)}'-${mixed(n % 192).replace("-", " ")}"` },
  ],
];

const disguised = fc.record({
  pieces: fc.array(
    fc.record({
      length: fc.integer({ min: 4, max: 28 }).map((n) => 100 * n),
      quantity: fc.integer({ min: 1, max: 3 }),
      kind: fc.nat(1),
    }),
    { minLength: 2, maxLength: 5 },
  ),
  kind: fc.option(oneOf(...KINDS)),
  harmless: fc.subarray(Object.keys(HARMLESS)),
  total: fc.option(
    fc.record({ label: oneOf(...TOTALS), byKind: fc.boolean(), length: oneOf("plain", "weighted", "blank") }),
  ),
  units: oneOf(...SYSTEMS).chain((system) => fc.tuple(oneOf(...system), oneOf(...system), oneOf(...system))),
  shuffles: fc.array(fc.nat(99), { minLength: 16, maxLength: 16 }),
});

function sheetOf({ pieces, kind, harmless, total, units: [ofPieces, ofStock, ofKerf], shuffles }) {
  const shuffled = (rows) => {
    const order = rows[0].map((_, at) => at).sort((a, b) => shuffles[a] - shuffles[b]);
    return rows.map((row) => order.map((at) => row[at] ?? ""));
  };
  const totalOf = (parts) => {
    const sum = (of) => parts.reduce((all, part) => all + of(part), 0);
    const length = sum(({ length, quantity }) => (total.length === "plain" ? length : length * quantity));
    return [total.label, total.length === "blank" ? "" : ofPieces.write(length), sum(({ quantity }) => quantity)];
  };
  const groups =
    kind && total?.byKind
      ? [0, 1].map((own) => pieces.filter((piece) => piece.kind === own)).filter(({ length }) => length)
      : [pieces];
  let at = -1;
  const rows = groups.flatMap((group) => [
    ...group.map((piece) => {
      const shown = ofPieces.write(piece.length);
      return [
        NAMES[++at],
        shown,
        piece.quantity,
        ...(kind ? [kind[1 + piece.kind]] : []),
        ...harmless.map((title) => HARMLESS[title](at, { ...piece, shown })),
      ];
    }),
    ...(total ? [totalOf(group)] : []),
  ]);
  const stock = (kind ? [0, 1] : [0]).map((own) => [
    ["Long bar", "Other bar"][own],
    ofStock.write(3000 + 1000 * own),
    5 + 4 * own,
    ...(kind ? [kind[1 + own]] : []),
  ]);
  const kindHeading = kind ? [kind[0]] : [];
  return [
    ...shuffled([["Piece", `Length${ofPieces.heading}`, "Qty", ...kindHeading, ...harmless], ...rows]),
    [],
    ...shuffled([["Stock", `Length${ofStock.heading}`, "Cost", ...kindHeading], ...stock]),
    [],
    [`Kerf${ofKerf.heading}`, ofKerf.write(2)],
  ];
}

function cleanCost({ pieces, kind }) {
  const costOf = (own) => {
    const group = pieces
      .filter((piece) => !kind || piece.kind === own)
      .map(({ length, quantity }) => [length, quantity]);
    return toNumber(leastCost(orderOf(group, [[3000 + 1000 * own, null, 5 + 4 * own]], { kerf: 2 })));
  };
  return costOf(0) + (kind ? costOf(1) : 0);
}

test("shuffled columns, harmless ones, totals and other units give the clean answer or a doubt", () => {
  const seen = { clean: 0, doubted: 0, asked: 0 };
  const property = fc.property(disguised, (dress) => {
    const text = Papa.unparse(sheetOf(dress));
    let read;
    try {
      read = readOrderTable(readCsv("S", text));
    } catch (error) {
      if (!(error instanceof FaultError)) throw error;
      read = { doubts: error.faults };
    }
    seen[!read.order ? "asked" : read.doubts.length > 0 ? "doubted" : "clean"]++;
    // Harmless columns and units raise nothing: only a row that adds up, or has a label that we do not know, can.
    const isUnknown = dress.total && !/otal|Summe/.test(dress.total.label);
    const others = read.doubts.filter(({ message }) => !isUnknown && !/total/i.test(message));
    if (read.doubts.length > 0)
      return expect({ text, doubts: others.map(({ message }) => message) }).toEqual({ text, doubts: [] });
    const pieces = (list) => list.reduce((all, { quantity }) => all + quantity, 0);
    const cost = toNumber(planOrder(read.order, { timeLimitSeconds: 30 }).objective);
    expect({ text, cost, pieces: pieces(read.order.pieces) }).toEqual({
      text,
      cost: cleanCost(dress),
      pieces: pieces(dress.pieces),
    });
  });
  fc.assert(property, { seed: 11, numRuns: RUNS, includeErrorInReport: true });
  expect(seen.clean).toBeGreaterThan(0.85 * RUNS);
  if (process.env.FUZZ_EFFORT) console.log(seen);
});

import { readOrderTable } from "../../src/sheets/cutting-order/read/order-table";
import { formatNumber } from "../../src/numbers/format";
import { formatArea } from "../../src/workbook/address";
import { caseText, expectedCases } from "../support/excel";

const SPECIAL = { DATE: { value: 45000, isDate: true }, ERROR: { value: "#REF!", isError: true } };
const cellOf = (text) => (text === "" ? undefined : (SPECIAL[text] ?? { value: isNaN(+text) ? text : +text }));
/** `|` ends a row. */
const read = (text) =>
  readOrderTable({ sheet: "S", rows: text.split(/\||\r?\n/).map((line) => line.split(",").map(cellOf)) });
const shown = (value) => (value?.den ? formatNumber(value) : `${value}`);
const lines = (items) => items.map((item) => Object.values(item).map(shown).join(" ").trim());

function summary(text) {
  const { pieces, stock, ...settings } = read(text).order;
  return [...lines(pieces), ...lines(stock), ...lines([settings])].join("; ");
}

function faults(text) {
  try {
    read(text);
    return [];
  } catch (error) {
    return error.faults.map(({ cell, message }) => `${formatArea(cell)} ${message}`);
  }
}

const PIECES = "Piece,Length,Quantity|Rail,1.2,50|Post,0.9,81";
const STOCK = "Stock,Length,Available,Cost|Log,3,,1";
const ORDER = `${PIECES}||${STOCK}`;
const READ = "Rail 1.2 50; Post 0.9 81; Log 3 null 1";

test.each([
  ["one under the other", `${ORDER}||Kerf,0.01`],
  ["without empty rows", `${PIECES}|${STOCK}|Kerf,0.01`],
  ["settings and stock first", `Kerf,0.01|${STOCK}|${PIECES}`],
  ["side by side", "Piece,Length,Quantity,,Stock,Length,Cost,,Kerf,0.01|Rail,1.2,50,,Log,3,1|Post,0.9,81"],
  ["touching", "Piece,Length,Quantity,Stock,Length,Cost|Rail,1.2,50,Log,3,1|Post,0.9,81,Kerf,0.01"],
  ["other column orders", "Qty,Length,Part|50,1.2,Rail|81,0.9,Post||Price,Bar,Length|1,Log,3||Saw kerf:,0.01"],
  [
    "titles, gaps and a total",
    `Job 7||Piece,Length,Quantity||Rail,1.2,50||Post,0.9,81|Total,,131||Stock|${STOCK}||Kerf,,0.01`,
  ],
  ["a value left of its label", `0.01,Kerf|${ORDER}`],
  ["reversed stock and settings", `${PIECES}||Cost,Length,Stock|1,3,Log||,0.01,Kerf`],
  ["values left of labels, across", `${ORDER}||,,,,,0.01,Kerf,0,Trim`],
  ["a heading over the settings", `${ORDER}||Setting,Value|Kerf,0.01`],
  ["an unlabelled total", `${PIECES}|,,131||${STOCK}||Kerf,0.01`],
  [
    "told apart by titles",
    "Stock|Name,Length,Qty,Cost|Log,3,,1||Cut list|Name,Length,Qty|Rail,1.2,50|Post,0.9,81||Kerf,0.01",
  ],
  [
    "units",
    "Item,Cut length (m),Qty.|Rail,1.2 m,50|Post,0.9m,81||Name,Stock length [m],Cost ($)|Log,3,$1||Kerf (m),0.01",
  ],
  ["unheaded labels", ",Length,Quantity|Rail,1.2,50|Post,0.9,81||Stock,Length,Cost|Log,3,1||Kerf,0.01"],
  ["widths of rolls", "Order,Width,Demand|Rail,1.2,50|Post,0.9,81||Stock,Width,Cost|Log,3,1||Kerf,0.01"],
])("reads %s", (_, text) => {
  expect(summary(text)).toBe(`${READ}; 0.01 0 null null`);
  expect(read(text)).toMatchObject({
    doubts: [],
    notes: /Total|,,131/.test(text) ? [expect.stringMatching(/as a total/)] : [],
  });
});

test("reads every setting, down or across", () => {
  for (const between of ["|", ","]) {
    const settings = ["Kerf,1/8", "TRIM,0.1", "Min. offcut,0.5", "Max pieces per bar,4"].join(between);
    expect(summary(`${ORDER}||${settings}`)).toBe(`${READ}; 0.125 0.1 0.5 4`);
  }
});

test.each(["Stock", "Max qty"])("%s over numbers is how many bars there are", (heading) => {
  expect(read(`${PIECES}||Bar,Length,${heading}|Log,3,90`).order.stock[0].available).toBe(90);
});

test("labels and columns are optional, and inch fractions are exact", () => {
  expect(summary('Length,Quantity|23 5/8",2|11½,1||Stock length|96|120')).toBe(
    "Piece 1 23.625 2; Piece 2 11.5 1; Stock 1 96 null 96; Stock 2 120 null 120; 0 0 null null",
  );
});

test.each(["Trim", "Stock", "Kerf", "Length", "Piece", "Max bracket", "Total gym bar", "Stock length"])(
  "a piece may be labelled %s",
  (label) => {
    expect(summary(ORDER.replace("Post", label))).toBe(`${READ.replace("Post", label)}; 0 0 null null`);
  },
);

test("materials match whatever their case, and may be called Trim", () => {
  const text = "Piece,Material,Length,Qty|A,Oak,1,2|B,Trim,1,3||Stock,Material,Length|X,OAK ,3|Y,trim,4";
  expect(summary(text)).toBe("A 1 2 Oak; B 1 3 Trim; X 3 null 3 Oak; Y 4 null 4 Trim; 0 0 null null");
});

test("remnants may have a list of their own, and each piece knows its cell", () => {
  const { order, pieceCells } = read(`${ORDER}||Remnant,Length,Quantity,Cost|R,2,1,0`);
  expect(lines(order.stock)).toEqual(["Log 3 null 1", "R 2 1 0"]);
  expect(pieceCells.map(formatArea)).toEqual(["B2", "B3"]);
});

test.each([
  [`${ORDER}||Trim,1`, /^B2 Rail is 1.2 long, but the longest stock is 3, or 1 after the trim/],
  [`${ORDER}||Clamping loss,0.01`, /^A8 "Clamping loss" is not a setting/],
  [`${ORDER}||Kerf,0|Longest cut,2`, /^A9 "Longest cut" is not a setting/],
  [`${ORDER}|Max length,2`, /^A7 "Max length" is not a setting/],
  [`Max waste,2|${ORDER}`, /^A1 "Max waste" is not a setting/],
  [`${ORDER}||Kerf,0|Kerf,1`, /^A9 .* given in A8 already/],
  [`${ORDER}|Clamp,0.1`, /^A7 "Clamp" is not a setting/],
  [`${PIECES}|Total,2.1,130||${STOCK}`, /^A4 Is "Total" a piece or a total/],
  [`${ORDER}||Kerf,thin`, /^B8 "thin" is not a number/],
  [`${ORDER}||Kerf,2%`, /^B8 A percentage/],
  [`${ORDER}||Maximum pieces,0`, /^B8 .* 1 or more/],
  [`${PIECES}|Trim,0.5||${STOCK}`, /^A4 "Trim" could be a piece or the setting/],
  [ORDER.replace("Quantity", "Ilość"), /^C1 Is "Ilość" the quantity/],
  [ORDER.replace("Quantity", "Quantity,Qty").replace(",50", ",50,5"), /^D1 Which counts: "Quantity" in C1/],
  [ORDER.replace("0.9,81", "long,many"), /^B3 "long" is not a number/],
  [ORDER.replace(/50|81/g, "0"), /^C2 Every quantity is 0/],
  [`Piece,Length|A,1,,5||${STOCK}`, /^D2 The pieces have no quantities/],
  [PIECES, /^B1 How long is the stock/],
  [STOCK, /^B1 There is stock but no list of pieces/],
])("refuses %s", (text, fault) => {
  expect(faults(text)[0]).toMatch(fault);
});

test("gives all faults together, by cell", () => {
  const pieces = "Piece,Length,Quantity,Material|A,DATE,1,Oak|B,1,2.5,Oak|C,1,-1,Oak|D,9,1,Oak|E,0,,Oak|F,1,ERROR,";
  expect(faults(`${pieces}|G,1,1,Ash||Stock,Length,Available,Material|X,3,,oak`).map((f) => f.slice(0, 18))).toEqual([
    "B2 This is a date ",
    'C3 "2.5" cannot be',
    "C4 A quantity cann",
    "B5 D is 9 long, bu",
    "B6 A length must b",
    "C6 The quantity is",
    "C7 This cell shows",
    "D7 This piece has ",
    "D8 There is no sto",
  ]);
  expect(faults("Piece,Length,Material|A,1,Oak|B,1,Ash||Stock,Length,Available|X,3,5")).toEqual([
    expect.stringMatching(/^C6 This stock is limited/),
  ]);
});

test.each([
  [`${ORDER}|Offcut,0.5`, /Offcut \(B7\) is read as stock/],
  [`${ORDER}|Pole,4`, /B7 has no cost/],
  [`Job,17|${ORDER}`, /B1 is outside the lists/],
  [`${PIECES}|Brace||${STOCK}`, /Row 4 is left out as only words/],
])("notes what it assumed in %s", (text, note) => {
  expect(read(text).notes.join(" ")).toMatch(note);
});

test.each(expectedCases("models"))("%s is no order", (file) => {
  expect(read(caseText(`models/${file}`))).toBeNull();
});

test("a setting and its value may share a cell, and a row of averages is no piece", () => {
  const order = "Piece,Length,Quantity|Trim 2,500,4|Rail,700,2|Average,600,3||Stock,Length|Bar,6000|";
  expect(read(order).order.pieces.map(({ label }) => label)).toEqual(["Trim 2", "Rail"]);
  expect(summary(`${order}|Kerf: 3 mm`)).toMatch(/; 3 0 null null$/);
});

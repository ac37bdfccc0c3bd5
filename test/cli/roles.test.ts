import { scratchFiles } from "../hosts/file/fixtures";
import { wholeplan } from "./wholeplan";

const save = scratchFiles();
const POLISH = "Nazwa;Długość;Ilość;Pokój\nNoga;1400;5;A\nBlat;900;2;B";
const cut = (text, ...flags) => wholeplan(["cut", save("list.csv", text), ...flags]);

test("a list in any language is asked about, and planned with the flags that the questions give", async () => {
  const { code, error } = await cut(POLISH);
  expect(code).toBe(2);
  expect(error).toMatch(
    /^list!B1: Does "Długość" hold the lengths.*\n {2}To answer, add one of:\n {4}--role B1=length +Lengths of the pieces$/m,
  );
  expect(error).toMatch(/--role C1=quantity[^]*--stock-length LENGTH/);
  const answered = await cut(
    POLISH,
    "--role",
    "B1=length",
    "--role",
    "ilość=quantity",
    "--stock-length",
    "3 m",
    "--kerf",
    "5",
    "--json",
  );
  expect(JSON.parse(answered.out)).toMatchObject({
    bars: 4,
    unit: "mm",
    doubts: [{ cell: "D1", answers: [{ role: "D1=material" }, { role: "D1=note" }] }],
    order: [{ row: 2, label: "Noga", carried: { Pokój: "A" } }, { row: 3 }],
  });
});

test("--out keeps the answers", async () => {
  const copy = save("copy.xlsx", "");
  await cut(
    POLISH,
    "--role",
    "B1=length",
    "--role",
    "C1=quantity",
    "--role",
    "D1=material",
    "--stock-length",
    "3000",
    "--out",
    copy,
  );
  expect(JSON.parse((await wholeplan(["cut", copy, "--json"])).out)).toMatchObject({ bars: 4, doubts: [] });
});

test("a doubt stands above the verdict, and standard error says how to settle it", async () => {
  const { code, out, error } = await cut("Piece,Length,Qty,Foo\nA,100,1,6", "--stock-length", "600");
  expect([code, out, error]).toEqual([
    0,
    expect.stringMatching(/D1: "Foo"[^]*Best plan/),
    expect.stringContaining("--role D1=sets"),
  ]);
});

test.each([
  [["--role", "Qty=colour"], /C1: This cannot have the role "colour". Its roles are name, length/],
  [["--role", "Menge=quantity"], /No cell of "list" says "Menge"/],
  [["--role", "Length=note"], /"Length" stands in B1 and B4/],
  [["--role", "H9=quantity"], /H9: This cannot have the role/],
  [["--role", "Qty"], /Give a heading or a cell, and its role/],
  [["--stock-length", "long"], /"long" is not a number[^]*--stock-length/],
])("%j is refused", async (flags, message) => {
  const { code, error } = await cut("Piece,Length,Qty\nA,100,1\n\nStock,Length\nBar,600", ...flags);
  expect([code, error]).toEqual([2, expect.stringMatching(message)]);
});

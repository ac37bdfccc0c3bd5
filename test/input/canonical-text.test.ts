import { readModelFile } from "../../src/input/files/model-file";
import { describeRule } from "../../src/model/words";
import { describeObjective } from "../support/problems";

const read = (text, encoding = "utf8") => readModelFile("model.TXT", Buffer.from(text, encoding));
const words = ({ problem: { objective, constraints, variables } }) => [
  describeObjective(objective, variables),
  ...constraints.map((rule) => describeRule(rule, variables)),
];

test.each([
  ["2 1\n7 3\n5 2 20", "utf8"],
  ["7 3\n5 2 20", "utf8"],
  ["\uFEFF\r\n 7\t3 \r\n\r\n5\u00A02  20.0\r\n", "utf8"],
  ["\uFEFF7 3\r5 2 40/2\r", "utf16le"],
])("reads %j", (text, encoding) => {
  expect(words(read(text, encoding))).toEqual(["Maximize: 7 x1 + 3 x2", "5 x1 + 2 x2 = 20"]);
});

test("the lines below tell counts from a two-variable objective", () => {
  expect(words(read("2 1\n1 1 4"))).toEqual(["Maximize: 2 x1 + x2", "x1 + x2 = 4"]);
  expect(words(read("3 1\n1 1 4\n1 0 0 2"))).toEqual(["Maximize: x1 + x2 + 4 x3", "x1 = 2"]);
  const doubtful = read("3 1\n1 1 4");
  expect(words(doubtful)).toEqual(["Maximize: 3 x1 + x2", "x1 + x2 = 4"]);
  expect(doubtful.notes).toContainEqual(expect.stringContaining("read as an objective"));
});

test.each([
  ["3 0\n1 1 4", "Line 1: This could be the counts or the objective"],
  ["4 2", "Line 1: Nothing follows"],
  ["4 2\n7 3 0 0\n5 2 1 0 20", "Line 1: This announces 2 limits, but the file has 1"],
  ["4 2\n7 3 0\n5 2 1 0 20\n8 4 0 1 38", "Line 2: The objective has 3 numbers"],
  ["7 3\n5 2 20\n\n8 4", "Line 4: This line has 2 numbers but needs 3"],
  ["7 3\n5 2 <= 20", 'Line 2: "<=" is not a number'],
  ["7 3\n5 2 1,200", 'Line 2: "1,200" could mean'],
  [" \n", "Line 1: The file is empty"],
  ["\0\0\0", "is not text"],
])("refuses %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

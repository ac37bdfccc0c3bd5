// The ways in which people and programs write a table. Each form changes a draft and leaves its meaning alone.
import Papa from "papaparse";

export const isNumber = (text) => /^-?\d+(\.\d+)?$/.test(text);
const isRelation = (text) => /^[<>]?=$/.test(text);
const sum = (texts) => `${+texts.reduce((total, text) => total + +text, 0).toFixed(6)}`;

export function draftOf(text, separator) {
  const lines = text.trim().split(/\r?\n/);
  const width = Math.max(...lines.map((line) => line.split(separator).length));
  const rows = lines.map((line) => [...line.split(separator), ...Array(width).fill("")].slice(0, width));
  return { rows, separator, encode: (text) => Buffer.from(text) };
}

export function bytesOf({ rows, separator, encode, firstLine = "", newline = "\n" }, isText) {
  const lines = rows.map((row) => (isText ? row.join(separator) : Papa.unparse([row], { delimiter: separator })));
  return encode(firstLine + lines.join(newline));
}

const eachRow = (change) => (draft) => ({ rows: draft.rows.map((row, index) => change(row, index, draft.rows)) });
const eachCell = (change) => eachRow((row) => row.map(change));
// The first row holds headings, or the counts of the text format.
const eachNumber = (change) =>
  eachRow((row, index) => row.map((text) => (index > 0 && /^-?\d[\d.,'\s]*$/.test(text) ? change(text) : text)));
const renamed = (names) => eachCell((text) => names[text] ?? text);
const added = (above, below) => (draft) => ({ rows: [...above, ...draft.rows, ...below] });
const moved = (from, to) =>
  eachRow((row) => {
    const rest = row.filter((_, index) => !from.some((at) => (at + row.length) % row.length === index));
    return [...rest.slice(0, to), ...from.map((at) => row.at(at)), ...rest.slice(to)];
  });

function codePage(name) {
  const decoder = new TextDecoder(name);
  const characters = [...decoder.decode(Uint8Array.from(Array(256).keys()), { stream: true })];
  const byteOf = (character) => characters.indexOf(character.replace("\u202F", "\u00A0"));
  return () => ({ encode: (text) => Buffer.from([...text].map(byteOf)) });
}

/** A lone 1,200 or 1.125 is rightly refused, so such a number gets decimals that show its marks. */
const spelled = (group, mark) =>
  eachCell((text) => {
    if (!isNumber(text)) return text;
    const [whole, decimals = ""] = text.split(".");
    const grouped = whole.replace(/\B(?=(\d{3})+$)/g, group);
    const shown = decimals.length === 3 || (/[.,]/.test(grouped) && !decimals) ? `${decimals}00` : decimals;
    return grouped + (shown && mark + shown);
  });

const wide = (mark, swap) => () => ({
  encode: (text) => (swap ? Buffer.from(mark + text, "utf16le").swap16() : Buffer.from(mark + text, "utf16le")),
});

const ENCODINGS = {
  "UTF-8 with a mark": () => ({ encode: (text) => Buffer.from(`\uFEFF${text}`), newline: "\r\n" }),
  "UTF-16": wide("", false),
  "UTF-16 with a mark": wide("\uFEFF", false),
  "big-endian UTF-16": wide("", true),
  "big-endian UTF-16 with a mark": wide("\uFEFF", true),
  "Windows-1252": codePage("windows-1252"),
  "Windows-1250": codePage("windows-1250"),
};
const NUMBERS = {
  "decimal commas": spelled("", ","),
  "1,234.5": spelled(",", "."),
  "1.234,5": spelled(".", ","),
  "1'234.5": spelled("'", "."),
  "non-breaking thousands": spelled("\u00A0", ","),
  "narrow thousands": spelled("\u202F", ","),
};
const CURRENCIES = {
  "$ before": eachNumber((text) => `$${text}`),
  "€ before": eachNumber((text) => `€ ${text}`),
  "€ after": eachNumber((text) => `${text}\u00A0€`),
};
const SEPARATORS = { semicolons: () => ({ separator: ";" }), tabs: () => ({ separator: "\t" }) };
const TITLES = {
  "a title": added([["Plan for week 12, north site"], []], []),
  "a title without a gap": added([["Maximize output 2027"]], []),
};
const NOTES = { "a note below": added([], [[], ["Checked by Finance; ask before changing"]]) };

const TABLE = [
  { "notes beside": eachRow((row, index) => [...row, "", index === 1 ? "ask Finance, room 12" : ""]) },
  {
    "blank rows": (draft) => ({ rows: draft.rows.flatMap((row) => [row.map(() => ""), row]) }),
    "a margin": (draft) => ({ rows: [[], ...draft.rows.map((row) => ["", "", ...row])] }),
    "blank columns": eachRow((row) => row.flatMap((text) => [text, ""])),
  },
  { ...NUMBERS, "spaced thousands": spelled(" ", ".") },
  { ...CURRENCIES, "kr after": eachNumber((text) => `${text} kr`) },
  { "upper case": eachCell((text) => text.replace(/^[^\d]+/, (words) => words.toUpperCase())) },
  { "non-breaking spaces": eachCell((text) => text && `\u00A0${text.replace(/ /g, "\u00A0")} `) },
  TITLES,
  NOTES,
  { ...SEPARATORS, "sep=;": () => ({ separator: ";", firstLine: "sep=;\n" }) },
  ENCODINGS,
];

// Forms are in groups that exclude each other, and apply in this order.
export const MODEL_FORMS = [
  {
    "a totals row": ({ rows }) => {
      const limits = rows.filter((row) => row.some(isRelation));
      const totals = rows[0].map((_, at) => (isNumber(limits[0][at]) ? sum(limits.map((row) => row[at])) : ""));
      return { rows: [...rows, ["Total", ...totals.slice(1)]] };
    },
    "numbered rows": eachRow(([label, ...rest], index) => [
      label,
      index === 0 ? "No." : rest.some(isRelation) ? `${index}` : "",
      ...rest,
    ]),
    "a totals column": eachRow((row, index) => {
      const numbers = row.slice(1, -2).filter(isNumber);
      const total = index === 0 ? "Total" : numbers.length > 0 ? sum(numbers) : "";
      return [...row.slice(0, -2), total, ...row.slice(-2)];
    }),
  },
  {
    "reversed columns": eachRow((row) => [...row].reverse()),
    "labels on the right": moved([0], 99),
    "the limit first": moved([-1], 0),
    "the limit after the labels": moved([-1], 1),
    "the relation after the labels": moved([-2], 1),
    "relation and limit after the labels": moved([-2, -1], 1),
    "relation and limit first": moved([-2, -1], 0),
    "the limit before the relation": moved([-2], 99),
  },
  { "a unit in the heading": renamed({ Limit: "Limit (per week)" }), RHS: renamed({ Limit: "RHS" }) },
  ...TABLE,
];

const totalled = (label, hasLength) => (draft) => {
  const end = draft.rows.findIndex((row) => row[0] === "");
  const column = (at) => sum(draft.rows.slice(1, end).map((row) => row[at]));
  const total = [label, hasLength ? column(1) : "", column(2), ""];
  return { rows: [...draft.rows.slice(0, end), total, ...draft.rows.slice(end)] };
};

export const ORDER_FORMS = [
  {
    "a total of pieces": totalled("Total", false),
    "a total of lengths too": totalled("Total", true),
    "a total in other words": totalled("Total to cut", true),
    "a totals column": eachRow((row, index, rows) => {
      const isPiece = index < rows.findIndex((other) => other[0] === "");
      return isPiece ? [...row.slice(0, 3), index === 0 ? "Total length" : sum([row[1] * row[2]])] : row;
    }),
  },
  {
    "reversed columns": eachRow((row) => [...row].reverse()),
    "lengths first": moved([1], 0),
    "quantities before lengths": moved([2], 1),
    "labels on the right": moved([0], 99),
  },
  {
    Qty: renamed({ Quantity: "Qty.", Piece: "Part" }),
    "Pcs and Size": renamed({ Quantity: "Pcs", Length: "Size" }),
    "Pieces as the count": renamed({ Quantity: "Pieces", Piece: "Part" }),
    units: renamed({ Length: "Length (mm)", Quantity: "Qty (pcs)", Cost: "Cost [€]", Kerf: "Kerf, mm" }),
  },
  ...TABLE,
];

export const TEXT_FORMS = [NUMBERS, CURRENCIES, TITLES, NOTES, SEPARATORS, ENCODINGS];

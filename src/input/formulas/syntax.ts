import {
  type AstExpression,
  type Identifier,
  type ReferenceStruct,
  fromCol,
  isFunction,
  isReference,
  parse,
  parseA1Ref,
  parseStructRef,
  tokenize,
} from "@borgar/fx";
import { cached } from "../../model/collections";
import { LIMITS } from "../../model/size-limits";
import { type Area, SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import type { CellValue } from "../../workbook/cells";
import { areaOfRange } from "../../workbook/references";

export type Expression =
  | { readonly kind: "literal"; readonly value: CellValue }
  | { readonly kind: "error"; readonly code: string }
  | { readonly kind: "omitted" }
  /** An index into `Formula.addresses`. */
  | { readonly kind: "slot"; readonly index: number }
  | { readonly kind: "address"; readonly address: Address }
  | { readonly kind: "name"; readonly name: string; readonly sheet?: string }
  | { readonly kind: "table"; readonly reference: ReferenceStruct }
  | { readonly kind: "array"; readonly rows: readonly (readonly Expression[])[] }
  | Operation;

/** `unreadable` is a part that we cannot calculate, with the references seen in it. */
export interface Operation {
  readonly kind: "operator" | "call" | "unreadable";
  readonly name: string;
  readonly args: readonly Expression[];
}

export interface Address extends Area {
  /** `Jan:Mar` for a run of sheets; absent for the formula's own. */
  readonly sheet: string | undefined;
  /** It has every `$`. */
  readonly fixed: boolean;
}

/** A formula without its cell addresses, which all its copies share. */
export interface Shape {
  readonly root: Expression;
  /** Every node, for those who need no structure. */
  readonly nodes: readonly Expression[];
}

export interface Formula {
  readonly shape: Shape;
  readonly addresses: readonly Address[];
}

const OTHER_WORKBOOK = "a link to another workbook";

const SLOT = "_slot.";
const LINK = "_link.";
const WORD = String.raw`[\p{L}\p{M}\p{N}_.\\?]`;
const QUOTED = `'(?:[^']|'')*'`;
const CELL = String.raw`\$?([A-Z]{1,3})\$?([1-9]\d{0,6})`;
const SHEET = String.raw`${QUOTED}|(?:(?![A-Z]{1,3}\d+:)${WORD}+:)?${WORD}+`;
/** Text, links, lost references and cell addresses; then whatever must be passed over whole so as not to look like one. */
const PIECES = new RegExp(
  [
    `"(?:[^"]|"")*"`,
    String.raw`((?:\[[^\][]+\]${WORD}*|'(?:[^'[]|'')*\[(?:[^']|'')*')!(?:${WORD}|[$:])+)`,
    `(?:${SHEET})!(#REF!)`,
    String.raw`(?:(${SHEET})!)?${CELL}(?::${CELL})?(?!${WORD}|[(![]|:\.)`,
    QUOTED,
    String.raw`\[(?:'.|[^\]'])*\]`,
    String.raw`(?:${WORD}|\$)+`,
  ].join("|"),
  "gu",
);
const FUNCTION_PREFIXES = /^(_xlfn\.|_xlws\.)+/i;

/** Parses each shape once, however many cells it was copied to. */
export function createParser(): (text: string) => Formula {
  const shapes = new Map<string, Shape>();
  return (text) => {
    const addresses: Address[] = [];
    const key = withoutAddresses(text, addresses);
    return { shape: cached(shapes, key, () => parseShape(key)), addresses };
  };
}

function withoutAddresses(text: string, addresses: Address[]): string {
  let key = "";
  let copied = 0;
  PIECES.lastIndex = 0;
  for (let piece = PIECES.exec(text); piece; piece = PIECES.exec(text)) {
    const address = piece[4] ? addressOf(piece) : null;
    const replacement = address ? SLOT + (addresses.push(address) - 1) : piece[1] ? LINK : piece[2];
    if (!replacement) continue;
    key += text.slice(copied, piece.index) + replacement;
    copied = PIECES.lastIndex;
  }
  return key + text.slice(copied);
}

function addressOf(piece: RegExpExecArray): Address | null {
  const [text, , , prefix, letters, digits, lastLetters, lastDigits] = piece;
  const row = Number(digits) - 1;
  const column = fromCol(letters);
  const lastRow = lastDigits ? Number(lastDigits) - 1 : row;
  const lastColumn = lastLetters ? fromCol(lastLetters) : column;
  const [top, bottom] = [Math.min(row, lastRow), Math.max(row, lastRow)];
  const [left, right] = [Math.min(column, lastColumn), Math.max(column, lastColumn)];
  if (bottom >= SHEET_ROWS || right >= SHEET_COLUMNS) return null;
  const sheet = prefix?.startsWith("'") ? prefix.slice(1, -1).replace(/''/g, "'") : prefix;
  return { sheet, top, left, bottom, right, fixed: isFixed(text) };
}

function isFixed(reference: string): boolean {
  return /(^|!)(\$[A-Z]+|\$\d+){1,2}(:(\$[A-Z]+|\$\d+){1,2})?$/i.test(reference);
}

function parseShape(text: string): Shape {
  const tokens = tokenize(text, { allowTernary: false, negativeNumbers: true });
  let root: Expression;
  try {
    root = convert(parse(tokens));
    if (isTooDeep(root)) root = { ...unreadable(tokens), name: `more than ${LIMITS.formulaDepth} levels of nesting` };
  } catch {
    root = unreadable(tokens);
  }
  const nodes = [root];
  for (const node of nodes) if ("args" in node) for (const arg of node.args) nodes.push(arg);
  return { root, nodes };
}

function unreadable(tokens: ReturnType<typeof tokenize>): Operation {
  const args = tokens.filter(isReference).map((token) => convertReference(token.value));
  const calls = tokens
    .filter(isFunction)
    .map(({ value }): Expression => ({ kind: "call", name: value.toUpperCase(), args: [] }));
  return { kind: "unreadable", name: "a formula", args: [...args, ...calls] };
}

/** A chain such as `A1+A2+A3` leans to the left and is calculated in a loop, so it counts as one level. */
function isTooDeep(root: Expression): boolean {
  const waiting: [Expression, number][] = [[root, 0]];
  for (const [node, depth] of waiting) {
    if (depth > LIMITS.formulaDepth) return true;
    if (!("args" in node)) continue;
    const isChain = node.kind === "operator" && node.args.length === 2;
    node.args.forEach((arg, index) => waiting.push([arg, depth + (isChain && index === 0 ? 0 : 1)]));
  }
  return false;
}

function convert(node: AstExpression | Identifier | null): Expression {
  switch (node?.type) {
    case undefined:
      return { kind: "omitted" };
    case "Literal":
      return { kind: "literal", value: node.value };
    case "ErrorLiteral":
      return { kind: "error", code: node.value.toUpperCase() };
    case "Identifier":
      return { kind: "name", name: node.name };
    case "ReferenceIdentifier":
      return convertReference(node.value);
    case "ArrayExpression":
      return { kind: "array", rows: node.elements.map((row) => row.map(convert)) };
    case "UnaryExpression":
    case "BinaryExpression":
      return { kind: "operator", name: node.operator.trim() || " ", args: node.arguments.map(convert) };
    case "LetExpression": {
      const bindings = node.declarations.flatMap(({ id, init }) => [convert(id), convert(init)]);
      return { kind: "call", name: "LET", args: [...bindings, convert(node.body)] };
    }
    case "LambdaExpression":
      return { kind: "unreadable", name: "LAMBDA", args: [convert(node.body)] };
    case "CallExpression": {
      const args = node.arguments.map(convert);
      if (node.callee.type !== "Identifier")
        return { kind: "unreadable", name: "LAMBDA", args: [convert(node.callee), ...args] };
      const name = node.callee.name.replace(FUNCTION_PREFIXES, "").toUpperCase();
      if (name === "SINGLE" || name === "ANCHORARRAY")
        return { kind: "operator", name: name === "SINGLE" ? "@" : "#", args };
      return { kind: name === "LAMBDA" ? "unreadable" : "call", name, args };
    }
    default:
      throw new SyntaxError("Not an expression");
  }
}

function convertReference(text: string): Expression {
  if (text.startsWith(SLOT)) {
    // A stray symbol after an address runs on into its slot.
    const index = text.slice(SLOT.length);
    if (/^\d+$/.test(index)) return { kind: "slot", index: Number(index) };
    return { kind: "unreadable", name: "a mistyped address", args: [] };
  }
  if (text.startsWith(LINK)) return { kind: "call", name: OTHER_WORKBOOK, args: [] };
  const reference = text.endsWith("]") ? undefined : parseA1Ref(text);
  if (!reference) {
    const table = parseStructRef(text);
    return table ? { kind: "table", reference: table } : { kind: "unreadable", name: text, args: [] };
  }
  const [sheet, ...more] = reference.context ?? [];
  if (more.length > 0) return { kind: "call", name: OTHER_WORKBOOK, args: [] };
  if ("name" in reference) return { kind: "name", name: reference.name, sheet };
  const area = areaOfRange(reference.range);
  const address: Expression = { kind: "address", address: { sheet, ...area, fixed: isFixed(text) } };
  return reference.range.trim ? { kind: "call", name: "TRIMRANGE", args: [address] } : address;
}

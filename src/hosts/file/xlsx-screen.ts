// What stands between a workbook file and the converter, which holds all of a sheet's XML as objects.
import { groupThousands } from "../../numbers/format";
import { posix } from "node:path";
import { DOMParser, type Element, onErrorStopParsing } from "@xmldom/xmldom";
import { zipSync } from "fflate";
import { LIMITS, MEGABYTE } from "../../model/size-limits";
import { FaultError } from "../../workbook/fault";
import { zipEntries } from "./unzip";

const SMALLER = "Copy the sheets that the model needs to a new workbook.";
const CHUNK_BYTES = 1 << 20;
// Only those with an address: the others are placed by counting.
const EMPTY_CELL = /<(?:\w+:)?c r="[A-Z]+\d+"[^<>]*?(?:\/>|><\/(?:\w+:)?c>)(?=\s*<(?:\/|(?:\w+:)?c r=))/g;
const EMPTY_ROW = /<(?:\w+:)?row r="\d+"[^<>]*?(?:\/>|>\s*<\/(?:\w+:)?row>)(?=\s*(?:$|<(?:\/|(?:\w+:)?row r=)))/g;
const CELL = /<(?:\w+:)?c[\s>/]/g;
const ROW_START = /<(?:\w+:)?row r=/;

/** The workbook, checked and without its empty cells. Throws a `FaultError` for a reason known, else any error. */
export function screenXlsx(path: string, bytes: Uint8Array): Uint8Array {
  const refusal = (problem: string): FaultError => new FaultError([{ message: `${path} ${problem}` }]);
  const entries = zipEntries(bytes);
  if (entries.some(({ name }) => /^xl\/workbook\.bin$|^content\.xml$/.test(name))) {
    throw refusal("is a binary (.xlsb) or OpenDocument (.ods) workbook. Open it and save it as .xlsx.");
  }
  if (entries.reduce((total, { size }) => total + size, 0) > LIMITS.unzippedMegabytes * MEGABYTE) {
    throw refusal(`unzips to more than ${LIMITS.unzippedMegabytes} MB, the most that Wholeplan reads. ${SMALLER}`);
  }
  const parts = new Map<string, Buffer>();
  let [cells, content] = [0, 0];
  const count = (moreCells: number, moreBytes: number): void => {
    if ((cells += moreCells) > LIMITS.fileCells) {
      throw refusal(
        `has more than ${groupThousands(LIMITS.fileCells)} filled cells, the most that Wholeplan reads. ${SMALLER}`,
      );
    }
    if ((content += moreBytes) > LIMITS.contentMegabytes * MEGABYTE) {
      throw refusal(`holds more than ${LIMITS.contentMegabytes} MB of data, the most that Wholeplan reads. ${SMALLER}`);
    }
  };
  for (const { name, size, read } of entries) {
    const isSheet = /worksheets\/[^/]+\.xml$/i.test(name);
    if (!isSheet && /\.(xml|rels)$/i.test(name)) count(0, size);
    parts.set(name, isSheet ? withoutEmptyCells(read(), count) : read());
  }
  requireParts(parts);
  return zipSync(Object.fromEntries(parts), { level: 0 });
}

function withoutEmptyCells(xml: Buffer, count: (cells: number, bytes: number) => void): Buffer {
  const kept: Buffer[] = [];
  for (let start = 0; start < xml.length;) {
    // Latin-1 carries any bytes through unchanged. A chunk ends before a row, where one is near.
    const least = Math.min(start + CHUNK_BYTES, xml.length);
    const ahead = xml.toString("latin1", least, least + CHUNK_BYTES).search(ROW_START);
    const end = least + Math.max(ahead, 0);
    const chunk = xml.toString("latin1", start, end);
    const text = ahead < 0 && end < xml.length ? chunk : chunk.replace(EMPTY_CELL, "").replace(EMPTY_ROW, "");
    count(text.match(CELL)?.length ?? 0, text.length);
    kept.push(Buffer.from(text, "latin1"));
    start = end;
  }
  return Buffer.concat(kept);
}

/** The converter takes missing text for blank cells, and passes over a sheet that nothing leads to. */
function requireParts(parts: ReadonlyMap<string, Buffer>): void {
  const byName = new Map(
    [...parts].map(([name, bytes]) => [posix.join("/", name.replace(/\\/g, "/")).toLowerCase(), bytes]),
  );
  const part = (path: string): Buffer => {
    const bytes = byName.get(path.toLowerCase());
    if (!bytes) throw new Error(`${path} is missing.`);
    return bytes;
  };
  const elements = (path: string, tag: string): Element[] => [
    ...new DOMParser({ onError: onErrorStopParsing })
      .parseFromString(new TextDecoder().decode(part(path)), "text/xml")
      .getElementsByTagNameNS("*", tag),
  ];
  const linksOf = (folder: string, file: string): { id: string | null; kind: string; path: string }[] =>
    elements(posix.join(folder, "_rels", `${file}.rels`), "Relationship").map((link) => ({
      id: link.getAttribute("Id"),
      kind: posix.basename(link.getAttribute("Type") ?? ""),
      path: posix.resolve(folder, link.getAttribute("Target") ?? ""),
    }));
  const book = linksOf("/", "").find(({ kind }) => kind === "officeDocument")?.path ?? "";
  const links = linksOf(posix.dirname(book), posix.basename(book));
  for (const { attributes } of elements(book, "sheet")) {
    const id = [...attributes].find(({ localName }) => localName === "id")?.value;
    if (id && !links.some((link) => link.id === id)) throw new Error("A sheet is missing.");
  }
  for (const { kind, path } of links) {
    if (kind !== "worksheet" && kind !== "sharedStrings") continue;
    const ending = part(path).subarray(-2000).toString("latin1");
    if (!/(worksheet|sst)>|<(\w+:)?(worksheet|sst)\b[^<>]*\/>/.test(ending)) throw new Error(`${path} is cut short.`);
  }
}

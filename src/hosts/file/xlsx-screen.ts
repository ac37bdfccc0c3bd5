// What stands between a workbook file and the converter, which holds all of a sheet's XML as objects.
import { groupThousands } from "../../numbers/format";
import { posix } from "node:path";
import type { Element } from "@xmldom/xmldom";
import { zipSync } from "fflate";
import { LIMITS, MEGABYTE } from "../../model/size-limits";
import { FaultError } from "../../workbook/fault";
import { DamagedFileError, decoding } from "./damaged";
import { zipEntries } from "./unzip";
import { parseXml } from "./xlsx-out/xml";

const SMALLER = "Copy the sheets that the model needs to a new workbook.";
const CHUNK_BYTES = 1 << 20;
// Only those with an address: the others are placed by counting.
const EMPTY_CELL = /<(?:\w+:)?c r="[A-Z]+\d+"[^<>]*?(?:\/>|><\/(?:\w+:)?c>)(?=\s*<(?:\/|(?:\w+:)?c r=))/g;
const EMPTY_ROW = /<(?:\w+:)?row r="\d+"[^<>]*?(?:\/>|>\s*<\/(?:\w+:)?row>)(?=\s*(?:$|<(?:\/|(?:\w+:)?row r=)))/g;
const CELL = /<(?:\w+:)?c[\s>/]/g;
const ROW_START = /<(?:\w+:)?row r=/;
const PROTECTED = /<(\w+:)?sheetProtection\b[^>]*\ssheet=["'](1|true)["']/;

/** The workbook, checked and without its empty cells. Throws a `FaultError` or a `DamagedFileError`. */
export function screenXlsx(path: string, bytes: Uint8Array): { bytes: Uint8Array; protectedSheets: Set<string> } {
  const refusal = (problem: string): FaultError => new FaultError([{ message: `${path} ${problem}` }]);
  const entries = decoding(() => zipEntries(bytes));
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
    parts.set(name, isSheet ? withoutEmptyCells(decoding(read), count) : decoding(read));
  }
  return { protectedSheets: followLinks(parts), bytes: zipSync(Object.fromEntries(parts), { level: 0 }) };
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

/** Gives the protected sheets. It throws where a part is missing, which the converter would take for blank cells. */
function followLinks(parts: ReadonlyMap<string, Buffer>): Set<string> {
  const byName = new Map(
    [...parts].map(([name, bytes]) => [posix.join("/", name.replace(/\\/g, "/")).toLowerCase(), bytes]),
  );
  const part = (path: string): Buffer => {
    const bytes = byName.get(path.toLowerCase());
    if (!bytes) throw new DamagedFileError(`${path} is missing.`);
    return bytes;
  };
  const elements = (path: string, tag: string): Element[] => [
    ...decoding(() => parseXml(new TextDecoder().decode(part(path)))).getElementsByTagNameNS("*", tag),
  ];
  const linksOf = (folder: string, file: string): { id: string | null; kind: string; path: string }[] =>
    elements(posix.join(folder, "_rels", `${file}.rels`), "Relationship").map((link) => ({
      id: link.getAttribute("Id"),
      kind: posix.basename(link.getAttribute("Type") ?? ""),
      path: posix.resolve(folder, link.getAttribute("Target") ?? ""),
    }));
  const book = linksOf("/", "").find(({ kind }) => kind === "officeDocument")?.path ?? "";
  const links = linksOf(posix.dirname(book), posix.basename(book));
  const protectedSheets = new Set<string>();
  for (const sheet of elements(book, "sheet")) {
    const id = [...sheet.attributes].find(({ localName }) => localName === "id")?.value;
    const link = links.find((each) => each.id === id);
    if (id && !link) throw new DamagedFileError("A sheet is missing.");
    if (link?.kind === "worksheet" && PROTECTED.test(part(link.path).toString("latin1")))
      protectedSheets.add(sheet.getAttribute("name") ?? "");
  }
  for (const { kind, path } of links) {
    if (kind !== "worksheet" && kind !== "sharedStrings") continue;
    const ending = part(path).subarray(-2000).toString("latin1");
    if (!/(worksheet|sst)>|<(\w+:)?(worksheet|sst)\b[^<>]*\/>/.test(ending))
      throw new DamagedFileError(`${path} is cut short.`);
  }
  return protectedSheets;
}

import { posix } from "node:path";
import { crc32, deflateRawSync } from "node:zlib";
import type { Element } from "@xmldom/xmldom";
import { Zip, type ZipInputFile } from "fflate";
import { LIMITS, MEGABYTE } from "../../../model/size-limits";
import { FaultError } from "../../../workbook/fault";
import { DamagedFileError, decoding } from "../damaged";
import { zipEntries } from "../unzip";
import { add, children, parseXml, remove, serialize } from "./xml";

export interface Relation {
  readonly id: string;
  /** A URI whose last word is the kind of part. */
  readonly type: string;
  readonly path: string;
  readonly element: Element;
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const DEFLATE = 8;
const DEFLATE_LEVEL = 3;
const CONTENT_TYPES = "[Content_Types].xml";
const NO_TYPES = `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/></Types>`;

/** The parts of a workbook's zip file. One whose XML is not changed keeps its bytes. */
export class Parts {
  private readonly files: Map<string, Uint8Array>;
  private readonly opened = new Map<string, { root: Element; asRead?: string }>();

  constructor(zip?: Uint8Array) {
    this.files = new Map(zip && zipEntries(zip).map(({ name, read }) => [name, read()]));
  }

  /** The part's root element. A missing part starts as `initial`. */
  open(path: string, initial?: string): Element {
    const name = this.spelling(path);
    const known = this.opened.get(name);
    if (known) return known.root;
    const bytes = this.files.get(name);
    if (!bytes && !initial) throw new DamagedFileError(`The part ${path} is missing.`);
    if (bytes && bytes.length > LIMITS.editedMegabytes * MEGABYTE) {
      const message = `A sheet to be changed takes more than ${LIMITS.editedMegabytes} MB, too much for --out to copy. Delete its unused rows, which may hold formats, or give --out a name that ends in .txt.`;
      throw new FaultError([{ message }]);
    }
    const root = bytes
      ? decoding(() => parseXml(new TextDecoder("utf-8", { fatal: true }).decode(bytes)))
      : parseXml(DECLARATION + initial);
    this.opened.set(name, { root, asRead: bytes && serialize(root) });
    if (!bytes) this.files.set(name, new Uint8Array());
    return root;
  }

  /** From every element of that name. A part that is not open is edited as text, which spares parsing a large sheet. */
  removeAttribute(path: string, element: string, attribute: string): void {
    const name = this.spelling(path);
    const root = this.opened.get(name)?.root;
    for (const each of root?.getElementsByTagNameNS("*", element) ?? []) each.removeAttribute(attribute);
    // Latin-1 carries any bytes through unchanged.
    const text = root ? "" : Buffer.from(this.files.get(name) ?? []).toString("latin1");
    const pattern = new RegExp(`(<(?:\\w+:)?${element}\\b[^<>]*?)\\s${attribute}\\s*=\\s*("[^"]*"|'[^']*')`, "g");
    if (pattern.test(text)) this.files.set(name, Buffer.from(text.replace(pattern, "$1"), "latin1"));
  }

  /** `owner` is a part's path, or "" for the file itself. */
  relations(owner: string): Relation[] {
    if (!this.has(relationsPath(owner))) return [];
    return children(this.open(relationsPath(owner))).map((element) => {
      const target = element.getAttribute("Target") ?? "";
      const path = posix.resolve("/", posix.dirname(owner), target).slice(1);
      return { id: element.getAttribute("Id") ?? "", type: element.getAttribute("Type") ?? "", path, element };
    });
  }

  related(owner: string, kind: string): Relation | undefined {
    return this.relations(owner).find(({ type }) => type.endsWith(`/${kind}`));
  }

  /** Adds an XML part under the first free name, from a path without its extension. */
  create(owner: string, stem: string, type: string, contentType: string, xml: string): Relation {
    const relation = this.relate(owner, stem, "xml", type, contentType);
    this.open(relation.path, xml);
    return relation;
  }

  addImage(owner: string, stem: string, type: string, png: Uint8Array): Relation {
    const relation = this.relate(owner, stem, "png", type, "image/png");
    this.files.set(relation.path, png);
    return relation;
  }

  private relate(owner: string, stem: string, extension: string, type: string, contentType: string): Relation {
    const path = firstFree(
      (count) => `${stem}${count > 1 ? count : ""}.${extension}`,
      (name) => this.has(name),
    );
    const types = this.open(CONTENT_TYPES, NO_TYPES);
    this.dropContentType(path);
    add(types, "Override", { PartName: `/${path}`, ContentType: contentType });
    const taken = new Set(this.relations(owner).map(({ id }) => id));
    const id = firstFree(
      (count) => `rId${count}`,
      (name) => taken.has(name),
    );
    const list = this.open(relationsPath(owner), `<Relationships xmlns="${PACKAGE}/relationships"/>`);
    const target = posix.relative(posix.dirname(`/${owner}`), `/${path}`);
    return { id, type, path, element: add(list, "Relationship", { Id: id, Type: type, Target: target }) };
  }

  /** Whether the part may hold the word. It spares parsing parts that need no change. */
  private mentions(name: string, word: string): boolean {
    return this.opened.has(name) || Buffer.from(this.files.get(name) ?? []).includes(word);
  }

  private isInUse(path: string): boolean {
    const lists = [...this.files.keys()].filter(
      (name) => name.endsWith(".rels") && this.mentions(name, posix.basename(path)),
    );
    const owners = lists.map((name) => name.replace(/_rels\/([^/]*)\.rels$/, "$1"));
    return owners.some((owner) => this.relations(owner).some((relation) => relation.path === path));
  }

  /** The part goes too, unless another refers to it. */
  drop({ path, element }: Relation): void {
    remove(element);
    if (this.isInUse(path)) return;
    this.dropContentType(path);
    this.files.delete(this.spelling(path));
  }

  /** `rows` gives, by a sheet's root, the markup for its empty `sheetData`. */
  zip(rows: ReadonlyMap<Element, readonly Uint8Array[]>): Uint8Array {
    const chunks: Uint8Array[] = [];
    const zip = new Zip((error, chunk) => {
      if (error) throw error;
      chunks.push(chunk);
    });
    for (const [filename, original] of this.files) {
      const part = this.opened.get(filename);
      const xml = part && serialize(part.root);
      const bytes = !part || !xml || xml === part.asRead ? original : encode(xml, rows.get(part.root));
      // Node's own deflate is many times faster than fflate's.
      const file: ZipInputFile = { filename, size: bytes.length, crc: crc32(bytes), compression: DEFLATE };
      zip.add(file);
      file.ondata?.(null, deflateRawSync(bytes, { level: DEFLATE_LEVEL }), true);
    }
    zip.end();
    return Buffer.concat(chunks);
  }

  private has(path: string): boolean {
    return this.files.has(this.spelling(path));
  }

  private dropContentType(path: string): void {
    for (const entry of children(this.open(CONTENT_TYPES, NO_TYPES), "Override")) {
      if (entry.getAttribute("PartName")?.toLowerCase() === `/${path}`.toLowerCase()) remove(entry);
    }
  }

  /** Part names are the same whatever their case. */
  private spelling(path: string): string {
    if (this.files.has(path)) return path;
    return [...this.files.keys()].find((name) => name.toLowerCase() === path.toLowerCase()) ?? path;
  }
}

function encode(xml: string, rows?: readonly Uint8Array[]): Uint8Array {
  if (!rows) return Buffer.from(xml);
  const [before, after] = xml.split("<sheetData/>");
  return Buffer.concat([Buffer.from(`${before}<sheetData>`), ...rows, Buffer.from(`</sheetData>${after}`)]);
}

function relationsPath(owner: string): string {
  return posix.join(posix.dirname(owner), "_rels", `${posix.basename(owner)}.rels`);
}

function firstFree(nameOf: (count: number) => string, isTaken: (name: string) => boolean): string {
  let count = 1;
  while (isTaken(nameOf(count))) count++;
  return nameOf(count);
}

import { posix } from "node:path";
import type { Element } from "@xmldom/xmldom";
import { strToU8, unzipSync, zipSync } from "fflate";
import { LIMITS, MEGABYTE } from "../../../model/size-limits";
import { FaultError } from "../../../workbook/fault";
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
const CONTENT_TYPES = "[Content_Types].xml";
const NO_TYPES = `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/></Types>`;

/** The parts of a workbook's zip file. One whose XML is not changed keeps its bytes. */
export class Parts {
  private readonly files: Map<string, Uint8Array>;
  private readonly opened = new Map<string, { root: Element; asRead?: string }>();

  constructor(zip?: Uint8Array) {
    this.files = new Map(zip && Object.entries(unzipSync(zip)));
  }

  /** The part's root element. A missing part starts as `initial`. */
  open(path: string, initial?: string): Element {
    const name = this.spelling(path);
    const known = this.opened.get(name);
    if (known) return known.root;
    const bytes = this.files.get(name);
    if (!bytes && !initial) throw new Error(`The part ${path} is missing.`);
    if (bytes && bytes.length > LIMITS.editedMegabytes * MEGABYTE) {
      const message = `A sheet to be changed takes more than ${LIMITS.editedMegabytes} MB, too much for --out to copy. Delete its unused rows, which may hold formats, or give --out a name that ends in .txt.`;
      throw new FaultError([{ message }]);
    }
    const root = parseXml(bytes ? new TextDecoder("utf-8", { fatal: true }).decode(bytes) : DECLARATION + initial);
    this.opened.set(name, { root, asRead: bytes && serialize(root) });
    if (!bytes) this.files.set(name, new Uint8Array());
    return root;
  }

  /** Whether the part may hold the word. It spares parsing large parts that need no change. */
  mentions(path: string, word: string): boolean {
    const name = this.spelling(path);
    return this.opened.has(name) || Buffer.from(this.files.get(name) ?? []).includes(word);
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

  zip(): Uint8Array {
    const entries = [...this.files].map(([name, bytes]): [string, Uint8Array] => {
      const part = this.opened.get(name);
      const xml = part && serialize(part.root);
      return [name, xml === undefined || xml === part?.asRead ? bytes : strToU8(xml)];
    });
    return zipSync(Object.fromEntries(entries));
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

function relationsPath(owner: string): string {
  return posix.join(posix.dirname(owner), "_rels", `${posix.basename(owner)}.rels`);
}

function firstFree(nameOf: (count: number) => string, isTaken: (name: string) => boolean): string {
  let count = 1;
  while (isTaken(nameOf(count))) count++;
  return nameOf(count);
}

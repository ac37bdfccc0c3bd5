// The pictures on a sheet.
import { posix } from "node:path";
import type { Element } from "@xmldom/xmldom";
import { isOurPicture, pictureName } from "../../../workbook/pictures";
import type { PlacedPicture } from "../../../workbook/workbook";
import type { Book } from "./book";
import { sheetSection } from "./sheet-layout";
import { child, children, escapeText, parseXml, remove, setAttributes } from "./xml";

export type PngOf = (picture: PlacedPicture) => Uint8Array;

const DRAWING_TYPE = "application/vnd.openxmlformats-officedocument.drawing+xml";
const UNITS_PER_PIXEL = 9525;

/** Ours show the plan that is being replaced. The user's own stay. */
export function replacePictures(book: Book, sheet: string, pictures: readonly PlacedPicture[], pngOf: PngOf): void {
  const { parts, relationSpace } = book;
  const sheetPath = book.sheetPath(sheet);
  const folder = posix.dirname(posix.dirname(sheetPath));
  // A Strict workbook spells these as it does its relations.
  const space = (name: string): string =>
    relationSpace.includes("purl.oclc.org")
      ? `http://purl.oclc.org/ooxml/drawingml/${name}`
      : `http://schemas.openxmlformats.org/drawingml/2006/${name}`;
  let drawing = parts.related(sheetPath, "drawing");
  if (!drawing && pictures.length === 0) return;
  if (!drawing) {
    const blank = `<xdr:wsDr xmlns:xdr="${space("spreadsheetDrawing")}"/>`;
    drawing = parts.create(
      sheetPath,
      posix.join(folder, "drawings/drawing"),
      `${relationSpace}/drawing`,
      DRAWING_TYPE,
      blank,
    );
    sheetSection(book.sheet(sheet), "drawing").setAttributeNS(relationSpace, "r:id", drawing.id);
  }
  const { path } = drawing;
  const root = parts.open(path);
  const named = (element: Element, name: string): Element[] => Array.from(element.getElementsByTagNameNS("*", name));
  const imageOf = (blip: Element): string | null => blip.getAttributeNS(relationSpace, "embed");

  const ours = children(root).filter((anchor) =>
    isOurPicture(child(child(child(anchor, "pic"), "nvPicPr"), "cNvPr")?.getAttribute("name") ?? ""),
  );
  ours.forEach(remove);
  const [freed, kept] = [ours, [root]].map((elements) => elements.flatMap((each) => named(each, "blip")).map(imageOf));
  for (const image of parts.relations(path))
    if (freed.includes(image.id) && !kept.includes(image.id)) parts.drop(image);

  const lastId = Math.max(1, ...named(root, "cNvPr").map((properties) => Number(properties.getAttribute("id"))));
  pictures.forEach((picture, index) => {
    const { id } = parts.addImage(
      path,
      posix.join(folder, "media/wholeplan"),
      `${relationSpace}/image`,
      pngOf(picture),
    );
    const size = `cx="${Math.round(picture.width * UNITS_PER_PIXEL)}" cy="${Math.round(picture.height * UNITS_PER_PIXEL)}"`;
    const anchor = parseXml(
      `<xdr:oneCellAnchor xmlns:xdr="${root.namespaceURI}" xmlns:a="${space("main")}" xmlns:r="${relationSpace}">` +
        `<xdr:from><xdr:col>0</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${picture.row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:from>` +
        `<xdr:ext ${size}/><xdr:pic><xdr:nvPicPr><xdr:cNvPr/><xdr:cNvPicPr/></xdr:nvPicPr>` +
        `<xdr:blipFill><a:blip r:embed="${id}"/><a:stretch><a:fillRect/></a:stretch></xdr:blipFill>` +
        `<xdr:spPr><a:xfrm><a:off x="0" y="0"/><a:ext ${size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></xdr:spPr>` +
        `</xdr:pic><xdr:clientData/></xdr:oneCellAnchor>`,
    );
    const description = escapeText(picture.description);
    setAttributes(named(anchor, "cNvPr")[0], { id: lastId + 1 + index, name: pictureName(index), descr: description });
    root.appendChild(root.ownerDocument!.importNode(anchor, true));
  });
}

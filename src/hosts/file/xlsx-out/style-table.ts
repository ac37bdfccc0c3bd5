import type { Element } from "@xmldom/xmldom";
import { type Style, styleOf } from "../../../workbook/styles";
import type { OutputCell } from "../../../workbook/workbook";
import { add, child, children, ensure, inOrder, remove, setAttributes } from "./xml";

const section = inOrder("numFmts fonts fills borders cellStyleXfs cellXfs cellStyles");
const FIRST_CUSTOM_FORMAT = 164;
const PLAIN = { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 };

/** Only ever adds to the end of the workbook's lists of formats, so that every index in use keeps its meaning. */
export class StyleTable {
  private readonly known = new Map<string, number>();

  constructor(private readonly root: Element) {
    const fillIfEmpty = (name: string, fill: (list: Element) => void): void => {
      const list = section(root, name);
      if (children(list).length > 0) return;
      fill(list);
      list.setAttribute("count", `${children(list).length}`);
    };
    fillIfEmpty("fonts", (list) => this.drawFont(add(list, "font"), {}));
    // Excel reserves the first two fills.
    fillIfEmpty("fills", (list) => {
      for (const patternType of ["none", "gray125"]) add(add(list, "fill"), "patternFill", { patternType });
    });
    fillIfEmpty("borders", (list) => add(list, "border"));
    fillIfEmpty("cellStyleXfs", (list) => add(list, "xf", PLAIN));
    fillIfEmpty("cellXfs", (list) => add(list, "xf", { ...PLAIN, xfId: 0 }));
    fillIfEmpty("cellStyles", (list) => add(list, "cellStyle", { name: "Normal", xfId: 0, builtinId: 0 }));
  }

  /** The index of the format `base` with the cell's style and number format laid over it. */
  indexFor(base: number, { style, numberFormat, span }: OutputCell): number {
    // Most cells have only a style's name, which is quicker to look up than a key that must be built.
    const isUsual = base === 0 && typeof style === "string" && !span && numberFormat === undefined;
    const key = isUsual ? style : `${base} ${JSON.stringify(style)} ${!span} ${numberFormat}`;
    const known = this.known.get(key);
    if (known !== undefined) return known;
    const look = span ? { ...styleOf(style ?? {}), wrap: true } : style && styleOf(style);
    const index = this.addFormat(base, look, numberFormat);
    this.known.set(key, index);
    return index;
  }

  private addFormat(base: number, style: Style | undefined, numberFormat: string | undefined): number {
    const list = section(this.root, "cellXfs");
    const model = children(list)[base];
    const format = model?.localName === "xf" ? (model.cloneNode(true) as Element) : add(list, "xf", PLAIN);
    list.appendChild(format);
    if (numberFormat !== undefined) {
      setAttributes(format, { numFmtId: this.numberFormatId(numberFormat), applyNumberFormat: 1 });
    }
    if (style) this.applyStyle(format, style);
    return indexOfLast(list);
  }

  private applyStyle(format: Element, style: Style): void {
    const entry = (name: string, draw: (element: Element) => void): number => {
      const list = section(this.root, `${name}s`);
      draw(add(list, name));
      return indexOfLast(list);
    };
    const { fill, ruleBelow, align, wrap, indent } = style;
    setAttributes(format, { fontId: entry("font", (font) => this.drawFont(font, style)), applyFont: 1 });
    if (fill) {
      const fillId = entry("fill", (element) =>
        add(add(element, "patternFill", { patternType: "solid" }), "fgColor", { rgb: argb(fill) }),
      );
      setAttributes(format, { fillId, applyFill: 1 });
    }
    if (ruleBelow) {
      const borderId = entry("border", (element) => {
        for (const side of ["left", "right", "top"]) add(element, side);
        add(add(element, "bottom", { style: "thin" }), "color", { rgb: argb(ruleBelow) });
      });
      setAttributes(format, { borderId, applyBorder: 1 });
    }
    const alignment = {
      vertical: "top",
      ...(align && { horizontal: align }),
      ...(wrap && { wrapText: 1 }),
      ...(indent && { indent: 1 }),
    };
    setAttributes(ensure(format, "alignment"), alignment);
    setAttributes(format, { applyAlignment: 1 });
  }

  /** In the workbook's own typeface. */
  private drawFont(font: Element, { bold, italic, size, color }: Style): void {
    const usual = (name: string): string | null | undefined =>
      child(child(section(this.root, "fonts"), "font"), name)?.getAttribute("val");
    if (bold) add(font, "b");
    if (italic) add(font, "i");
    add(font, "sz", { val: size ?? usual("sz") ?? 11 });
    if (color) add(font, "color", { rgb: argb(color) });
    add(font, "name", { val: usual("name") ?? "Calibri" });
  }

  private numberFormatId(formatCode: string): number {
    if (formatCode === "General") return 0;
    const list = section(this.root, "numFmts");
    const idOf = (entry: Element): number => Number(entry.getAttribute("numFmtId"));
    const same = children(list).find((entry) => entry.getAttribute("formatCode") === formatCode);
    if (same) return idOf(same);
    // Conditional formats define number formats too, outside the list.
    const taken = Array.from(this.root.getElementsByTagNameNS("*", "numFmt"), idOf);
    const numFmtId = Math.max(FIRST_CUSTOM_FORMAT - 1, ...taken) + 1;
    add(list, "numFmt", { numFmtId, formatCode });
    list.setAttribute("count", `${children(list).length}`);
    return numFmtId;
  }
}

/** Drops the last entry if an earlier one is the same, so that solving again does not make the lists grow. */
function indexOfLast(list: Element): number {
  const entries = children(list);
  const last = entries[entries.length - 1];
  const wanted = signature(last);
  const index = entries.findIndex((entry) => signature(entry) === wanted);
  if (entries[index] !== last) remove(last);
  list.setAttribute("count", `${children(list).length}`);
  return index;
}

function signature(element: Element): string {
  const attributes = Array.from(element.attributes, ({ name, value }) => `${name}=${value}`).sort();
  return `${element.localName}(${attributes.join()})[${children(element).map(signature).join()}]`;
}

function argb(color: string): string {
  return `FF${color.slice(1)}`;
}

// Elements are found by local name and made with their parent's prefix, so any producer's namespaces stay as they are.
import { DOMParser, type Document, type Element, XMLSerializer, onErrorStopParsing } from "@xmldom/xmldom";

/** `null` removes the attribute. */
export type Attributes = Readonly<Record<string, string | number | null>>;

export function parseXml(text: string): Element {
  // The parser's default also takes U+0085 and U+2028 for line ends, which would change the user's text.
  const normalizeLineEndings = (source: string): string => source.replace(/\r\n?/g, "\n");
  const parser = new DOMParser({ locator: false, normalizeLineEndings, onError: onErrorStopParsing });
  return parser.parseFromString(text, "text/xml").documentElement as Element;
}

export function serialize(root: Element): string {
  // A carriage return can only have come from a character reference, and survives only as one.
  return new XMLSerializer().serializeToString(documentOf(root)).replace(/\r/g, "&#13;");
}

export function children(parent: Element | undefined, name?: string): Element[] {
  const found: Element[] = [];
  for (let node = parent?.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === node.ELEMENT_NODE && (!name || node.localName === name)) found.push(node as Element);
  }
  return found;
}

export function child(parent: Element | undefined, name: string): Element | undefined {
  return children(parent, name)[0];
}

export function setAttributes(element: Element, attributes: Attributes): Element {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null) element.removeAttribute(name);
    else element.setAttribute(name, `${value}`);
  }
  return element;
}

/** Adds a child at the end, or before another. */
export function add(parent: Element, name: string, attributes: Attributes = {}, before?: Element): Element {
  const element = documentOf(parent).createElementNS(
    parent.namespaceURI,
    parent.prefix ? `${parent.prefix}:${name}` : name,
  );
  if (before) parent.insertBefore(element, before);
  else parent.appendChild(element);
  return setAttributes(element, attributes);
}

/** The child of that name, made if need be. `earlier` lists all that the schema puts before it. */
export function ensure(parent: Element, name: string, earlier: readonly string[] = []): Element {
  const present = child(parent, name);
  if (present) return present;
  const siblings = children(parent);
  const last = siblings.map(({ localName }) => earlier.includes(localName ?? "")).lastIndexOf(true);
  return add(parent, name, {}, siblings[last + 1]);
}

/** `ensure`, for a parent whose children follow `order`. */
export function inOrder(order: string): (parent: Element, name: string) => Element {
  const names = order.trim().split(/\s+/);
  return (parent, name) => ensure(parent, name, names.slice(0, names.indexOf(name)));
}

export function remove(element: Element | undefined): void {
  element?.parentNode?.removeChild(element);
}

export function setText(element: Element, text: string): void {
  element.textContent = text;
}

/** As a workbook holds text: what XML cannot carry becomes `_x000D_`, and so must an underscore that looks like that. */
export function escapeText(text: string): string {
  return text.replace(
    /_(?=x[\dA-Fa-f]{4})|(?![\t\n])[\p{Cc}\p{Surrogate}\uFFFE\uFFFF]/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

export function unescapeText(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** For text that is written without the DOM. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export function isOn(element: Element, attribute: string): boolean {
  return ["1", "true"].includes(element.getAttribute(attribute) ?? "");
}

function documentOf(element: Element): Document {
  return element.ownerDocument as Document;
}

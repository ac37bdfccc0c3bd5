import { fail } from "../host-error";
import { type Name, normalFormula } from "../names";
import { absoluteAddress, parseReference, sheetPrefix } from "../references";
import type { Sheet } from "../sheets";
import type { Host, HostObject } from "./host-object";
import { type RangeObject, rangeObject } from "./range";

export function namesObject(host: Host, scope: Sheet | null): HostObject {
  const { book } = host;
  const find = (key: string) => {
    const name = book.names.find(scope, key);
    return name ? nameObject(host, name) : null;
  };
  return {
    type: "NamedItemCollection",
    item: (key) => find(key) ?? fail("ItemNotFound", `There is no name "${key}".`),
    items: () => book.names.in(scope).map((name) => nameObject(host, name)),
    methods: {
      GetItemOrNullObject: find,
      Add: (name: string, target: string | RangeObject) => {
        book.checkWritable();
        const formula =
          typeof target === "string"
            ? fromLocal(host, target)
            : sheetPrefix(target.sheet.name) + absoluteAddress(target.area);
        return nameObject(host, book.names.add(scope, name, formula, scope ?? book.active));
      },
    },
  };
}

/** Applies `change` to what lies outside texts, quoted sheets, arrays and brackets. */
function outsideQuotes(formula: string, change: (part: string) => string): string {
  const parts = formula.split(/("[^"]*"|'[^']*'|\{[^}]*\}|\[[^\]]*\])/);
  return parts.map((part, index) => (index % 2 ? part : change(part))).join("");
}

function toLocal({ options }: Host, formula: string): string {
  const [list, decimal] = options.separators;
  return outsideQuotes(formula, (part) => part.replace(/,/g, list).replace(/\b(\d+)\.(?=\d)/g, `$1${decimal}`));
}

function fromLocal(host: Host, formula: string): string {
  const [list, decimal] = host.options.separators;
  const english = outsideQuotes(formula, (part) =>
    part.replace(/(?<![\w$])(\d+),(?=\d)/g, decimal === "," ? "$1." : "$&").replace(/;/g, ","),
  );
  if (toLocal(host, english) !== formula) fail("InvalidArgument", `Separate with "${list}" and "${decimal}".`);
  return english;
}

function nameObject(host: Host, name: Name): HostObject {
  const { book } = host;
  const range = () => {
    const reference = parseReference(name.formula.slice(1));
    return reference?.sheet ? rangeObject(host, book.sheet(reference.sheet), reference.area) : null;
  };
  return {
    type: "NamedItem",
    identity: () => ({ _Id: name.name }),
    get: {
      Name: () => name.name,
      Formula: () => toLocal(host, name.formula),
      Visible: () => name.visible,
      Scope: () => (name.scope ? "Worksheet" : "Workbook"),
    },
    set: {
      Visible: (visible: boolean) => {
        book.checkWritable();
        if (/#[A-Z/0]+[!?]/.test(name.formula.replace(/"[^"]*"/g, "")))
          fail("GeneralException", "Its value is an error.");
        name.visible = visible;
      },
      Formula: (formula: string) => {
        book.checkWritable();
        name.formula = normalFormula(formula, name.scope ?? book.active);
      },
    },
    methods: {
      Delete: () => {
        book.checkWritable();
        book.names.remove(name);
      },
      GetRange: () => range() ?? fail("InvalidOperation", `"${name.name}" is not a range.`),
      GetRangeOrNullObject: range,
    },
  };
}

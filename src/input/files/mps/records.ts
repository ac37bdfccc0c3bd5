// The lines of an MPS file, each with the section that it stands in.
import type { Fault } from "../../../workbook/fault";
import { quote } from "../../cells/cell-text";
import { Refusal, linesOf, unsupported } from "../model-draft";

const SECTIONS = ["NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS"] as const;
export type Section = (typeof SECTIONS)[number];

export interface MpsRecord {
  readonly section: Section;
  readonly line: number;
  readonly text: string;
  readonly words: readonly string[];
}

const REFUSED: readonly (readonly [RegExp, string])[] = [
  [/^(QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION)$/, "quadratic terms"],
  [/^(SOS|SETS)$/, "special ordered sets"],
  [/^INDICATORS$/, "indicator constraints"],
  [/^(GENCONS|PWLOBJ)$/, "nonlinear functions"],
];
const HEADING_WITH_VALUE = /^(NAME|OBJSENSE?|OBJNAME|QSECTION|QCMATRIX|CSECTION)$/i;
export const SENSE = /^(MAX|MIN)(IMI[SZ]E)?$/i;
/** The comment by which an exported file says that it stands for a maximum. */
export const NEGATED_MAXIMUM = "* The objective is negated: the least here is minus the model's maximum.";
const FIXED_FIELDS = /^ (.{2}) (.{8}) {2}(.{8}) {2}(.{12}) {3}(.{8}) {2}(.*)$/;
const FIXED_WIDTH = 61;

export function splitRecords(source: string): { records: MpsRecord[]; faults: Fault[] } {
  const records: MpsRecord[] = [];
  const faults: Fault[] = [];
  const lines = linesOf(source);
  let section: Section | "refused" | undefined;
  for (let line = 1; line <= lines.length; line++) {
    const text = lines[line - 1];
    const words = text.trim().split(/\s+/);
    if (words[0] === "" || text[0] === "*") continue;
    const isIndented = /^\s/.test(text);
    // In free form data need not be indented, so a column may be called NAME.
    const mayHaveValue = HEADING_WITH_VALUE.test(words[0]) && !(section === "COLUMNS" && /^NAME$/i.test(words[0]));
    const isValue = (section === "OBJSENSE" && SENSE.test(words[0])) || (section === "OBJNAME" && isIndented);
    const isHeading = !isValue && (words.length === 1 || (mayHaveValue && (!isIndented || !section)));
    const heading = isHeading ? words[0].toUpperCase().replace(/^OBJSENS$/, "OBJSENSE") : "";
    if (heading === "ENDATA") return { records, faults };
    const known = SECTIONS.find((name) => name === (heading === "LAZYCONS" ? "ROWS" : heading));
    if (known) {
      section = known;
      if (words.length > 1) records.push({ section, line, text, words: words.slice(1) });
    } else if (!section || (isHeading && !isIndented)) {
      const what = REFUSED.find(([pattern]) => pattern.test(heading))?.[1];
      const unknown = `${quote(words[0])} is not a section of an MPS file. Correct it, or start a comment with *.`;
      faults.push({ line, message: what ? unsupported(what) : unknown });
      section = "refused";
    } else if (section !== "refused") {
      records.push({ section, line, text, words });
    }
  }
  faults.push({ line: lines.length, message: "The file ends without ENDATA. Check that it is complete, and add it." });
  return { records, faults };
}

/** The fields that are filled in, by their places in the line, so names may hold spaces. */
export function fixedFields({ section, text, words }: MpsRecord): readonly string[] {
  if (section === "NAME" || section === "OBJSENSE" || text.includes("'MARKER'")) return words;
  if (section === "OBJNAME") return [words.join(" ")];
  const fields = FIXED_FIELDS.exec(text.replace(/\u00A0/g, " ").padEnd(FIXED_WIDTH));
  if (!fields) throw new Refusal("Start the fields of this line in columns 2, 5, 15, 25, 40 and 50, like the others.");
  return fields
    .slice(1)
    .map((field) => field.trim())
    .filter((field) => field !== "");
}

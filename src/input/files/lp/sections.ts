// An LP file as sections of tokens.
import type { Sense } from "../../../model/problem";
import { linesOf } from "../model-draft";

export type SectionKind = Sense | "rows" | "bounds" | "generals" | "binaries" | "semi" | "sos" | "functions" | "end";

export interface Token {
  readonly kind: "number" | "relation" | "sign" | "label" | "name" | "other";
  readonly text: string;
  readonly line: number;
}

export interface Section {
  /** `null` for what stands before the first heading. */
  readonly kind: SectionKind | null;
  readonly line: number;
  readonly tokens: Token[];
}

const SPELLINGS: Record<SectionKind, string> = {
  maximize: "max(?:imi[sz]e|imum)?",
  minimize: "min(?:imi[sz]e|imum)?",
  rows: String.raw`subject\s+to|such\s+that|s\.t\.?|st\.?|lazy\s+constraints|user\s+cuts`,
  bounds: "bounds?",
  functions: String.raw`general\s+constraints|pwl(?:obj)?`,
  generals: "gen(?:erals?)?|int(?:egers?)?",
  binaries: "bin(?:ary|aries)?",
  semi: "semi-continuous|semis?",
  sos: "sos",
  end: "end",
};
const KINDS = Object.keys(SPELLINGS) as SectionKind[];
const HEADING = new RegExp(
  String.raw`^\s*(?:${KINDS.map((kind) => `(${SPELLINGS[kind]})`).join("|")})(?=[\s:]|$)`,
  "i",
);

const NAME = String.raw`[^\s\d.,+\-−*/^<>=≤≥:[\]](?:[^\s+\-−*^<>=≤≥:[\]]|\[[^\s\]]*\])*`;
const TOKEN = new RegExp(
  String.raw`(${NAME}|\d[\w.]*)\s*:|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(<=?|>=?|=[<>=]?|[≤≥])|(\+|[-−](?!>))|(${NAME})|(->|\S)`,
  "gi",
);
const TOKEN_KINDS = ["label", "number", "relation", "sign", "name", "other"] as const;

export function splitSections(source: string): Section[] {
  let section: Section = { kind: null, line: 1, tokens: [] };
  const sections = [section];
  const names = new Set<string>();
  for (const [index, whole] of linesOf(source).entries()) {
    const line = index + 1;
    let [text] = whole.split("\\", 1);
    const heading = HEADING.exec(text);
    if (heading) {
      const kind = KINDS[heading.slice(1).findIndex(Boolean)];
      const rest = text.slice(heading[0].length);
      const isKnownName = /^\s/.test(text) && names.has(heading[0].trim());
      if (!section.kind || (!isKnownName && opensSection(kind, rest.trim(), section))) {
        sections.push((section = { kind, line, tokens: [] }));
        if (kind === "end") break;
        text = rest.replace(/^\s*:/, "");
      }
    }
    for (const match of text.matchAll(TOKEN)) {
      const group = TOKEN_KINDS.findIndex((_, at) => match[at + 1] !== undefined);
      const token = { kind: TOKEN_KINDS[group], text: match[group + 1], line };
      if (token.kind === "name") names.add(token.text);
      section.tokens.push(token);
    }
  }
  return sections;
}

/** A row or a variable may be called `bin` or `end`. What stands around the word tells. */
function opensSection(kind: SectionKind, rest: string, current: Section): boolean {
  if (current.tokens.at(-1)?.kind === "sign" && rest !== "") return false;
  if (rest === "") return true;
  if (kind === "rows" && current.kind !== "rows") return true;
  if (kind === "end" || /^([:<>=]|free\b)/i.test(rest)) return false;
  return !/^[+-]/.test(rest) || (kind === "bounds" && /^[+-]\s*(inf\w*|[\d.]+)\s*[<>=]/i.test(rest));
}

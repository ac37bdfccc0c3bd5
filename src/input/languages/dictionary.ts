// All languages at once: a sheet need not say which it is in, and may mix them.
import { ENGLISH, type Language, type Term } from "./english";
import { FRENCH } from "./french";
import { GERMAN } from "./german";
import { ITALIAN } from "./italian";
import { PORTUGUESE } from "./portuguese";
import { ROMANIAN } from "./romanian";
import { SPANISH } from "./spanish";

/** The terms that a word or a phrase can stand for. None, if it is unknown. */
export type Meanings = readonly Term[];

/** Dutch, Polish and Russian. */
const OTHERS = { total: "totaal, razem, итого" };
const LANGUAGES: readonly Partial<Language>[] = [
  ENGLISH,
  GERMAN,
  FRENCH,
  SPANISH,
  PORTUGUESE,
  ITALIAN,
  ROMANIAN,
  OTHERS,
];

const LONGEST_PHRASE = 4;
const ENDINGS = ["s", "es", "n", "en", "a", "ul"];
const SHORTEST_STEM = 3;
/** A shorter word would turn up by chance at the end of others. */
const SHORTEST_HEAD = 5;

let dictionary: Map<string, Term[]> | undefined;

/** `Länge_2 (Ø)` is `lange`, `2` and `ø`. */
export function plainWords(text: string): string[] {
  const plain = /^[ -~]*$/.test(text) ? text : text.normalize("NFKD").replace(/\p{M}/gu, "");
  return plain.toLowerCase().match(/\bm[23]\b|[ø⌀#]|[^\P{L}ø]+|\d+/gu) ?? [];
}

/** For a page that would otherwise only wait. The first word that is looked up pays for this. */
export function prepareDictionary(): void {
  entries();
}

function entries(): Map<string, Term[]> {
  if (dictionary) return dictionary;
  dictionary = new Map();
  for (const language of LANGUAGES) {
    for (const [term, words] of Object.entries(language) as [Term, string][]) {
      for (const phrase of words.split(",").flatMap(language === GERMAN ? germanSpellings : (word) => [word])) {
        const key = plainWords(phrase).join(" ");
        const terms = dictionary.get(key) ?? [];
        if (key && !terms.includes(term)) dictionary.set(key, [...terms, term]);
      }
    }
  }
  return dictionary;
}

/** Without the keys for them, ä is typed as ae and ß as ss. But Mass is a weight. */
function germanSpellings(phrase: string): string[] {
  const typed = [phrase, phrase.normalize("NFD").replace(/\u0308/g, "e")].map((each) => each.replace(/ß/g, "ss"));
  return [phrase, ...typed.filter((each) => each === phrase || !/^ ?masse?$/.test(each))];
}

/** Of the words together, exactly as a language lists them. */
export function meaningsOfPhrase(words: readonly string[]): Meanings {
  return entries().get(words.join(" ")) ?? [];
}

export function isEnglish(phrase: string, term: Term): boolean {
  return ENGLISH[term].split(",").some((own) => own.trim() === phrase);
}

/** Word by word, taking the longest phrase that is known. */
export function meaningsIn(words: readonly string[]): Meanings[] {
  const found: Meanings[] = [];
  for (let at = 0; at < words.length;) {
    let size = Math.min(LONGEST_PHRASE, words.length - at);
    while (size > 1 && meaningsOfPhrase(words.slice(at, at + size)).length === 0) size--;
    found.push(...(size > 1 ? [meaningsOfPhrase(words.slice(at, at + size))] : partsOf(words[at])));
    at += size;
  }
  return found;
}

function inflected(word: string): Meanings | undefined {
  const stems = ENDINGS.filter(
    (ending) =>
      word.endsWith(ending) && word.length - ending.length >= (ending === "s" ? SHORTEST_STEM : SHORTEST_HEAD),
  ).map((ending) => word.slice(0, -ending.length));
  const meanings = [word, ...stems].flatMap((stem) => entries().get(stem) ?? []);
  return meanings.length > 0 ? meanings : undefined;
}

/** `Zuschnittlänge` and `cutlength` are two words. */
function partsOf(word: string): Meanings[] {
  const whole = inflected(word);
  if (whole) return [whole];
  let headOnly: Meanings[] | undefined;
  for (let at = SHORTEST_STEM; at <= word.length - 2; at++) {
    const head = inflected(word.slice(at));
    if (!head || (word.length - at < 4 && !head.includes("numberSign") && !head.includes("quantity"))) continue;
    const first = partsOf(word.slice(0, at));
    if (first.every((part) => part.length > 0)) return [...first, head];
    if (word.length - at >= SHORTEST_HEAD) headOnly ??= [[], head];
  }
  return headOnly ?? [[]];
}

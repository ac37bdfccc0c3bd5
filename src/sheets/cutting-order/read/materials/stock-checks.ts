// Whether each material is named, has stock, and has only stock that is all alike.
import { quote, quoted } from "../../../../input/cells/cell-text";
import { type Findings, answersAt, faultAt, questionAt } from "../../../../input/cells/slots";
import type { Sheet } from "../../../../input/lists/columns";
import { chosenForRow } from "../../../../input/lists/rows";
import { groupBy } from "../../../../model/collections";
import type { Entry } from "../lists/entries";
import type { Kinds } from "./kinds";
import { serves } from "./links";
import { type TraitsOfList, type Trait, type Value, groupOf, keyIn } from "./traits";

export interface Material {
  /** Empty in an order that names none. */
  readonly name: string;
  readonly pieces: readonly Entry[];
  readonly stock: readonly Entry[];
}

const SERVES_ALL = { "any-material": "It serves every material" };
/** These say what the stock is. It may do for a piece all the same if it differs in a width or a colour. */
const DECISIVE: readonly (string | undefined)[] = ["material", "profile", "grade", "diameter"];

/** For each row of stock, the materials that it serves. */
export function materialsByStock(materials: readonly Material[]): (bar: Entry) => Material[] {
  const uses = materials.flatMap((material) => material.stock.map((bar) => ({ bar, material })));
  const byBar = groupBy(uses, ({ bar }) => bar);
  return (bar) => (byBar.get(bar) ?? []).map(({ material }) => material);
}

export function checkMaterials(
  sheet: Sheet,
  materials: readonly Material[],
  kinds: Kinds,
  stock: TraitsOfList,
  findings: Findings,
): void {
  for (const material of materials) {
    if (material.name === "" && materials.length > 1) askForMaterial(material.pieces, kinds.traits[0], findings);
    else if (material.stock.length === 0 && stock.entries.length > 0) reportNoStock(material, kinds, stock, findings);
    else for (const trait of stock.traits) checkStockIsAlike(material, trait, kinds, findings);
  }
  doubtBlanks(materials, kinds.traits, findings);
  checkSilentStock(sheet, materials, kinds, stock, findings);
}

function cellOf(trait: Trait, entry: Entry): Entry["place"] {
  const column = trait.columns.find((own) => entry.list.columns.includes(own));
  return trait.values.get(entry)?.slot ?? (column ? entry.under(column) : entry.place);
}

function blankAnswers(
  { place, columns, roles }: Trait,
  otherwise: Record<string, string>,
): ReturnType<typeof answersAt> {
  return answersAt(place, {
    ...(columns.length > 0 && { "material-down": "A blank repeats the one above" }),
    ...otherwise,
    [roles.no]: "It makes no difference",
  });
}

function askForMaterial(pieces: readonly Entry[], trait: Trait, { faults }: Findings): void {
  const message = `This piece has no material, though other rows have. Fill it in.`;
  for (const piece of pieces)
    faults.push(faultAt(cellOf(trait, piece), message, ...(piece === pieces[0] ? [blankAnswers(trait, {})] : [])));
}

/** Two materials that differ only in that one leaves a column blank may be one. */
function doubtBlanks(materials: readonly Material[], traits: readonly Trait[], { doubts }: Findings): void {
  const pieces = materials.flatMap((material) => (material.name ? material.pieces[0] : []));
  for (const trait of traits.filter(({ isChosen }) => !isChosen)) {
    const others = traits.filter((other) => other !== trait);
    const filled = new Set(pieces.filter((piece) => trait.values.has(piece)).map((piece) => groupOf(others, piece)));
    const blank = pieces.find((piece) => !trait.values.has(piece) && filled.has(groupOf(others, piece)));
    if (!blank) continue;
    const message = `This piece has nothing under ${trait.described}, so it shares no bar with those that have.`;
    doubts.push(faultAt(cellOf(trait, blank), message, blankAnswers(trait, { [trait.roles.yes]: "That is right" })));
  }
}

function reportNoStock(
  { name, pieces: [piece] }: Material,
  { links }: Kinds,
  { entries }: TraitsOfList,
  { faults }: Findings,
): void {
  const { piece: unmet } =
    links.find((link) => !entries.some((bar) => serves([link], bar, piece))) ?? links[links.length - 1];
  const answers = answersAt(unmet.place, {
    [unmet.roles.no]: unmet.source === "titles" ? "The titles are only notes" : `Plan without ${unmet.described}`,
  });
  faults.push(
    faultAt(
      cellOf(unmet, piece),
      `There is no stock of ${quote(name)}. Add some, or spell it as the stock list does.`,
      answers,
    ),
  );
}

/** The stock of one material must not differ in anything that the pieces leave open. */
function checkStockIsAlike(
  { name, pieces, stock }: Material,
  trait: Trait,
  { links }: Kinds,
  findings: Findings,
): void {
  const isGiven = links.some((link) => link.stock === trait && keyIn(link.piece, pieces[0]));
  if (isGiven || !(trait.isKind || (trait.source !== "column" && !trait.isChosen))) return;
  const values = stock.flatMap((bar) => trait.values.get(bar) ?? []);
  const parts: ((value: Value) => string | undefined)[] = trait.isKind
    ? [({ key }) => key]
    : [({ section }) => section?.size, ({ substance }) => substance];
  const differing = parts
    .map((part) => [...new Map(values.filter(part).map((value) => [part(value), value])).values()])
    .find(({ length }) => length > 1);
  if (!differing) return;
  const [first, second] = differing.map(({ text }) => quote(text));
  const subject = `The pieces${name && ` of ${name}`} do not say whether they are cut from ${first} or ${second}`;
  const answers = { [trait.roles.no]: "Either will do" };
  const isDecisive =
    !trait.isKind || trait.isChosen || DECISIVE.includes(trait.term) || differing.every(({ section }) => section);
  if (isDecisive) findings.faults.push(questionAt(trait.place, `${subject}. Give them a column that does.`, answers));
  else findings.doubts.push(questionAt(trait.place, `${subject}, so either is used.`, answers));
}

/** Among stock whose names say what it is, a row whose name does not may be of something else. */
function checkSilentStock(
  sheet: Sheet,
  materials: readonly Material[],
  { links }: Kinds,
  stock: TraitsOfList,
  { faults }: Findings,
): void {
  const servedBy = materialsByStock(materials);
  for (const bar of stock.entries) {
    const silent = links.find((link) => !link.stock && !link.served(bar));
    if (!silent || new Set(servedBy(bar).map(({ pieces }) => keyIn(silent.piece, pieces[0]))).size < 2) continue;
    if (chosenForRow(sheet, bar.list, bar.row, SERVES_ALL)) continue;
    const message = `Which material is ${quoted(bar.place.cell)}? Other stock says so in its name. Add it to this one's too.`;
    faults.push(questionAt(bar.place, message, { ...SERVES_ALL, "leave-out": "Leave it out" }));
  }
}

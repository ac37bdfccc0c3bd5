// Model tables and purchases in other layouts and languages.
import Papa from "papaparse";
import { solveSheet } from "../support/plan";
import { localRunner } from "../../src/runner/runner";
import { readModelTable } from "../../src/sheets/model-table/read";
import { readPurchasingTable } from "../../src/sheets/purchasing/read";
import { faultsOf } from "../../src/workbook/fault";
import { caseText, expectedCases } from "../support/excel";
import { choose, csvCells, csvWorkbook, readFirst, said } from "../support/lists";

const read = (text) => readModelTable(csvCells(text));
const namesOf = ({ problem }) => problem.variables.map(({ name }) => name).join();
const unnamed = ({ variables, constraints, objective, tieBreaks = [] }) =>
  [variables, constraints, [objective, ...tieBreaks]].map((parts) => parts.map((part) => ({ ...part, name: "" })));

function turned(text) {
  const { data } = Papa.parse(text.replace(/\|/g, "\n").trim(), { delimiter: "," });
  return Papa.unparse(data[0].map((_, column) => data.map((row) => row[column] ?? "")));
}

describe("products in rows", () => {
  test.each(expectedCases("models"))("%s is the same model", (file) => {
    const text = caseText(`models/${file}`);
    expect(read(turned(text))).toMatchObject({ problem: read(text).problem, notes: read(text).notes });
  });

  test("the plan and the slack go into the sheet's own cells", async () => {
    const workbook = csvWorkbook(
      "Product,Maximize,Labour,Wood,Plan|Chair,45,5,10|Table,80,20,15|,,<=,<=|Limit,,400,460|Slack",
    );
    await solveSheet(workbook, localRunner);
    const values = workbook.values("S");
    expect([values[1][4], values[2][4], ...values[5].slice(2)]).toEqual([28, 12, 20, 0]);
  });

  test.each([
    [",A,B,,Limit|Maximize,7,3|Budget,5,x,<=,20", /^C3 "x" is not a number/],
    [",A,B,,Limit|Maximize,7,3|Budget,5,2,<=,20|Row 3,1,1,,4", /^D4 This column has a limit but no relation/],
    [",A,B,,Limit|Maximize,7,3|R,5,2,<=,20|Upper,1|Upper,2", /^E1 Column D is the "Upper" column already/],
    [",A,,,Limit|Maximize,7,3|R,5,2,<=,20", /^A3 This row has numbers but no name/],
  ])("a fault in %s is told of the sheet as it stands", (text, fault) => {
    const faults = Promise.resolve(turned(text)).then(read).catch(faultsOf).then(said);
    return expect(faults).resolves.toEqual([expect.stringMatching(fault)]);
  });
});

test.each([
  [",Chair,Table,Both,,Limit|Maximize,7,3,10|Wood,5,2,7,<=,20|Hours,8,4,12,<=,38", "Chair,Table", 0],
  [",Both,Chair,Table,,Limit|Maximize,,7,3|Wood,7,5,2,<=,20|Hours,12,8,4,<=,38", "Chair,Table", 0],
  [",Chair,Gesamt,Table,,Limit|Maximize,7,10,3|Wood,5,7,2,<=,20", "Chair,Table", 0],
  [",Chair,Table,Subtotal,Bed,,Limit|Maximize,7,3,10,4|Wood,5,2,7,1,<=,20", "Chair,Table,Bed", 0],
  [",Chair,Table,Both,,Limit|Maximize,7,3,10|Wood,5,2,7,<=,20|Upper,1,1", "Chair,Table", 1],
  [",Chair,Table,Set,,Limit|Maximize,7,3,10|Wood,5,2,7,<=,20|Type,int,int,int", "Chair,Table,Set", 0],
  [",Chair,Table,Set,,Limit|Maximize,7,3,11|Wood,5,2,7,<=,20", "Chair,Table,Set", 0],
  [",x1,x2,x3,,Limit|Maximize,7,3,10|Wood,5,2,7,<=,20", "x1,x2,x3", 0],
  [",Chair,Sobrante,,Limit|Maximize,7|Wood,5,1,=,20", "Chair,Sobrante", 0],
])("the variables of %s are %s", (text, names, doubts) => {
  for (const model of [read(text), read(turned(text))])
    expect([namesOf(model), model.doubts?.length ?? 0]).toEqual([names, doubts]);
});

test.each([
  "Grenze|Maximiere Gewinn|höchstens|mindestens|Typ|ganzzahlig|stetig|Untergrenze|Obergrenze|Dann minimieren",
  "Limite|Maximiser|au plus|au moins|Type|entier|continu|Borne inférieure|Borne supérieure|Puis minimiser",
  "Límite|Maximizar beneficio|como máximo|al menos|Tipo|entero|continua|Límite inferior|Límite superior|Luego minimizar",
  "Limite|Maximizar|no máximo|pelo menos|Tipo|inteiro|contínua|Limite inferior|Limite superior|Depois minimizar",
  "Limite|Massimizza|al massimo|almeno|Tipo|intero|continua|Limite inferiore|Limite superiore|Poi minimizza",
  "Limită|Maximizează|cel mult|cel puțin|Tip|întreg|continuu|Limită inferioară|Limită superioară|Apoi minimizează",
])("a model table in the words %s", (words) => {
  const table = ([limit, goal, most, least, type, whole, any, lower, upper, then]) =>
    unnamed(
      read(
        `,A,B,,${limit}|${goal},7,3|R,5,2,${most},20|S,1,1,${least},2|${type},${whole},${any}|${lower},1|${upper},,4|${then},1,1`,
      ).problem,
    );
  expect(table(words.split("|"))).toEqual(
    table("Limit|Maximize|<=|>=|Type|integer|continuous|Lower|Upper|Then minimize".split("|")),
  );
});

describe("a purchase", () => {
  const sheet = (words, more = "") => {
    const [goal, most, machine, price, output, upper, buy, limit, column, rule, amount, atMost] = words.split("|");
    return `${goal},${most}||${machine},${price},${output},${upper},${buy}|Saw,10,30,1|Lathe,20,50,4${more}||${limit},${column},${rule},${amount}|Budget,${price},${atMost},70`;
  };
  const ENGLISH = "Goal|Most output|Machine|Price|Output|Most to buy|Buy|Limit|Column|Rule|Amount|at most";
  const expected = unnamed(readPurchasingTable(csvCells(sheet(ENGLISH))).problem);

  test.each([
    "Ziel|Höchste Leistung|Maschine|Preis|Leistung|Höchstens|Kaufen|Grenze|Spalte|Regel|Betrag|höchstens",
    "Objectif|Production maximale|Machine|Prix|Production|Maximum|Acheter|Limite|Colonne|Règle|Montant|au plus",
    "Objetivo|Máxima producción|Máquina|Precio|Producción|Máximo|Comprar|Límite|Columna|Regla|Importe|como máximo",
    "Objetivo|Maior produção|Máquina|Preço|Produção|Máximo|Comprar|Limite|Coluna|Regra|Valor|no máximo",
    "Obiettivo|Massima produzione|Macchina|Prezzo|Produzione|Massimo|Acquista|Limite|Colonna|Regola|Importo|al massimo",
    "Obiectiv|Producție maximă|Utilaj|Preț|Producție|Maxim|Cumpără|Limită|Coloană|Regulă|Valoare|cel mult",
  ])("in the words %s", (words) => {
    expect(unnamed(readPurchasingTable(csvCells(sheet(words))).problem)).toEqual(expected);
  });

  test("in a language that we do not know needs only roles", async () => {
    const workbook = csvWorkbook(
      sheet("Cel|Największa|Maszyna|Cena|Wydajność|Najwyżej|Kup|Ograniczenie|Kolumna|Reguła|Kwota|najwyżej"),
    );
    expect(await readFirst(workbook, "solve")).toBeNull();
    await choose(workbook, [], { kind: "purchase" });
    expect(said((await readFirst(workbook)).faults)).toEqual([
      expect.stringMatching(/^A3 There is no goal/),
      expect.stringMatching(/^A7 Which column .* at most/),
    ]);
    await choose(workbook, ["B3=price", "C3=maximize", "D3=most", "E3=buy", "C7=rule", "C8=at-most"]);
    expect(unnamed((await readFirst(workbook)).input.problem)).toEqual(expected);
  });

  test.each([
    ["|All machines,30,80", "Saw,Lathe", []],
    ["|,30,80", "Saw,Lathe", []],
    ["|Total,35,80", "Saw,Lathe", [/^A6 Is "Total" a machine or a total/]],
    ["|Average,15,40", "Saw,Lathe", []],
    ["|Mill,30,80", "Saw,Lathe,Mill", [/^A6 .* may be a total/]],
    ["|Total cleaner,5,8", "Saw,Lathe,Total cleaner", []],
  ])("with the row %s", async (row, names, raised) => {
    const { input, faults } = await readFirst(csvWorkbook(sheet(ENGLISH, row)), "solve");
    expect(said(faults ?? input.doubts)).toEqual(raised.map((each) => expect.stringMatching(each)));
    expect(input ? namesOf(input) : names).toBe(names);
  });

  test("leaves out a machine that is switched off, and empties its old plan", async () => {
    const workbook = csvWorkbook(
      "Goal,Most output|Machine,Price,Output,Buy,Include|Saw,10,30,,no|Lathe,20,50,,yes|Limit,Column,Rule,Amount|Budget,Price,at most,70",
    );
    await workbook.apply([{ kind: "write", sheet: "S", top: 2, left: 3, rows: [[{ value: 7 }]] }]);
    await solveSheet(workbook, localRunner);
    expect(
      workbook
        .values("S")
        .slice(2, 4)
        .map((row) => row[3]),
    ).toEqual([null, 3]);
  });

  test("doubts a column that may say how many can be bought", () => {
    const { doubts } = readPurchasingTable(csvCells(sheet(ENGLISH.replace("Most to buy", "Available"))));
    expect(said(doubts)).toEqual([expect.stringMatching(/^D3 No limit names "Available"/)]);
  });
});

// What an order's columns, rows and units are taken to mean.
import { toNumber } from "../../src/numbers/rational";
import { readOrderTable } from "../../src/sheets/cutting-order/read/order-table";
import { saveChoices } from "../../src/planning/choose";
import { csvCells, csvWorkbook, orderInBrief, readFirst, said } from "../support/lists";
import { cellsFromRows } from "../support/cells";

const HEAD = "Piece,Length,Qty";
const BAR = "||Stock,Length|Bar,6000";
const TWO = "1000x2, 2000x1";
const withColumn = (heading, first, second, stock = BAR) =>
  `${HEAD},${heading}|Leg,1000,2,${first}|Rail,2000,1,${second}${stock}`;
const read = (text) => readOrderTable(csvCells(text));

test.each([
  [
    "a harmless column",
    withColumn("Room,Angle,Weight,Painted,Due", "Hall,45,3.5,yes,2026-01-02", "Stair,90,7,no,2026-01-03"),
    `${TWO} < 6000`,
  ],
  ["remarks under an unknown heading", withColumn("Whereabouts", "upstairs", "by the door"), `${TWO} < 6000`],
  ["a product of two columns", withColumn("Foo", 2000, 2000), `${TWO} < 6000`],
  ["grades under any heading", withColumn("Foo", "S275", "S355"), "1000x2 S275, 2000x1 S355 < 6000"],
  ["sections under any heading", withColumn("Foo", "40x40x2", "Ø12"), "1000x2 40x40x2, 2000x1 Ø12 < 6000"],
  ["one section spelled two ways", withColumn("Size", "45 x 90", "90X45"), "1000x2, 2000x1 < 6000"],
  [
    "values that the stock has",
    withColumn("Foo", "AX", "BX", "||Stock,Length,Bar|P,6000,ax|Q,5000,BX"),
    "1000x2 AX, 2000x1 BX < 6000 AX, 5000 BX",
  ],
  [
    "a diameter in the stock's name",
    withColumn("Dia", 12, 25, "||Stock,Length,Cost|Rebar 12,12000,9|Rebar 25,12000,38"),
    "1000x2 Dia 12, 2000x1 Dia 25 < 12000 $9 Dia 12, 12000 $38 Dia 25",
  ],
  [
    "both sides in the stock's name",
    withColumn("Width,Height", "9,9", "9,20", "||Stock,Length,Cost|KVH 9/20,3000,4|9x9,3000,3"),
    "1000x2 Width 9, Height 9, 2000x1 Width 9, Height 20 < 3000 $4 Width 9, Height 20, 3000 $3 Width 9, Height 9",
  ],
  [
    "stock of one grade for two sections",
    withColumn("Profile,Grade", "IPE 100,S275", "IPE 120,S275", "||Stock,Grade,Length|A,S275,6000|B,S355,9000"),
    "1000x2 IPE 100, S275, 2000x1 IPE 120, S275 < 6000 IPE 100, S275, 6000 IPE 120, S275, 9000 S355",
  ],
  [
    "materials in the names",
    `${HEAD}|Oak leg,30,2|Pine top,40,1||Stock,Length,Cost|Oak board,96,9|Pine board,96,3`,
    "30x2 oak, 40x1 pine < 96 $9 oak, 96 $3 pine",
  ],
  [
    "sections in the names",
    `${HEAD}|Leg 2x4,30,2|Top 1x6,40,1||Stock,Length|2x4x8,96|1x6x10,120`,
    "30x2 2x4, 40x1 1x6 < 96 2x4, 120 1x6",
  ],
  [
    "the size of a window in a name",
    `${HEAD}|Window 1200x900 head,1000,2|Door 820x2040 head,2000,1${BAR}`,
    `${TWO} < 6000`,
  ],
  ["a ditto mark", `${HEAD},Material|Leg,1000,2,Oak|Rail,2000,1,〃${BAR}`, "1000x2 Oak, 2000x1 Oak < 6000"],
  ["a title over each list", `Oak|${HEAD}|A,1000,2||Pine|${HEAD}|B,2000,1${BAR}`, "1000x2 Oak, 2000x1 Pine < 6000"],
  ["a floor over each list", `Floor 1|${HEAD}|A,1000,2||Floor 2|${HEAD}|B,2000,1${BAR}`, `${TWO} < 6000`],
  [
    "a stock length beside each piece",
    withColumn("Stock length,Material", "6000,Alu", "6500,PVC", ""),
    "1000x2 Alu, 2000x1 PVC < 6000 Alu, 6500 PVC",
  ],
  ["a stock length as a setting", `${HEAD}|Leg,1000,2||Stock length,6 m`, "1000x2 < 6000"],
  ["a quantity for each section", `Length,2x4,2x6|92,3,|70,1,4${BAR}`, "92x3 2x4, 70x1 2x4, 70x4 2x6 < 6000"],
  [
    "section and length in one cell",
    `Part,Size,Qty|A,45x90x1000,2|B,90x90x2000,1${BAR}`,
    "1000x2 45x90, 2000x1 90x90 < 6000",
  ],
  [
    "widths of coils beside their run",
    "Order,Slit width,Coils,Run length|A,300,2,900||Stock,Width|Master,1250",
    "300x2 < 1250",
  ],
  ["a tick", withColumn("Include", "x", ""), "1000x2 < 6000"],
  ["1 and 0", withColumn("Active", 1, 0), "1000x2 < 6000"],
  ["a column that skips", withColumn("Skip", "yes", "no"), "2000x1 < 6000"],
  ["stock that is switched off", `${HEAD}|A,1000,2||Stock,Length,Use|P,6000,no|Q,5000,yes`, "1000x2 < 5000"],
  ["sets", withColumn("Sets", 3, ""), "1000x6, 2000x1 < 6000"],
  ["sets for all", `Number of sets,4||${HEAD}|A,1000,2${BAR}`, "1000x8 < 6000"],
  ["a total that has the sets in it", withColumn("Sets,Total qty", "3,6", "2,2"), "1000x6, 2000x2 < 6000"],
  ["what is still to cut", withColumn("Already cut,Still to cut", "1,1", "0,1"), "1000x1, 2000x1 < 6000"],
  ["a raw length", withColumn("Rough length", 1020, 2020), "1020x2, 2020x1 < 6000"],
  ["an allowance for all", `${HEAD}|A,1000,2${BAR}||Allowance per piece,10`, "1010x2 < 6000"],
  ["counts with words", `${HEAD}|A,1000,2 off|B,2000,x1${BAR}`, `${TWO} < 6000`],
  ["a row of units", `${HEAD}|,mm,pcs|A,1400,2||Stock,Length|,m|Bar,6`, "1400x2 < 6000"],
  ["a column of units", `${HEAD},Unit|A,1.4,2,m|B,35,1,cm||Stock,Length (m)|Bar,6`, "1.4x2, 0.35x1 < 6"],
  ["inches from metres", "Piece,Length (in),Qty|A,70,2||Stock,Length|Bar,2.54 m", "70x2 < 100"],
  [
    "feet, inches and sixteenths",
    "Piece,Length (ft-in-16),Qty|A,11-07-12,2|B,2-9,1||Stock,Length|Bar,16 ft",
    "139.75x2, 33x1 < 192",
  ],
  ["a price per foot", `Piece,Inches,Qty|A,70,2||Stock,Feet,$ per ft|Pipe,21,3.20`, "70x2 < 252 $67.2"],
  ["a price per metre in its cell", `${HEAD}|A,1400,2||Stock,Length (mm),Price|Bar,6000,5 €/m`, "1400x2 < 6000 $30"],
  ["lists that only their sizes tell apart", "Length,Qty|1000,2|2000,1||Length,Qty|6000,10", `${TWO} < 6000x10`],
  ["a total under any label", `${HEAD}|Leg,1000,2|Rail,2000,1|Cap,500,3|合計,3500,6${BAR}`, `${TWO}, 500x3 < 6000`],
  ["a total too long for a piece", `${HEAD}|Leg,3000,2|Rail,4000,1|合計,7000,3${BAR}`, "3000x2, 4000x1 < 6000"],
  ["a total above its rows", `${HEAD}|Total,4000,3|Leg,1000,2|Rail,2000,1${BAR}`, `${TWO} < 6000`],
  ["a total in metres", `${HEAD}|Leg,1000,2|Rail,2000,1|Total to order,4.0,3${BAR}`, `${TWO} < 6000`],
  [
    "a total of the stock",
    `${HEAD}|A,1000,2||Stock,Length,Qty|P,6000,5|Q,2000,1|Sum,8000,6`,
    "1000x2 < 6000x5, 2000x1",
  ],
  ["a sum by chance", `${HEAD}|P1,1000,1|P2,2000,1|P3,3000,2${BAR}`, "1000x1, 2000x1, 3000x2 < 6000"],
  ["a list of hardware", `${HEAD}|A,1000,2||Hardware,Qty|Screws,40${BAR}`, "1000x2 < 6000"],
])("%s", (_, text, expected) => {
  const { order, doubts } = read(text);
  expect([orderInBrief(order), ...said(doubts)]).toEqual([expected]);
});

test.each([
  "Teil;Länge;Stück;Werkstoff;Aktiv|A;1000;2;Eiche;ja|B;900;1;Eiche;nein|Summe;1900;3||Lager;Länge;Bestand;Preis|P;6000;4;12,5||Sägeblattstärke;3|Anschnitt;10|Mindestrestlänge;200",
  "BEZEICHNUNG;ZUSCHNITTLAENGE;STUECKZAHL;HOLZART|A;1000;2;Eiche||Stange;Lagerlänge;Verfügbar;Kosten|P;6000;4;12,5||Schnittfuge;3|Besäumung;10|Min. Rest;200",
  "Pièce;Longueur;Qté;Matériau;Actif|A;1000;2;Eiche;oui|B;900;1;Eiche;non||Stock;Longueur;Disponible;Prix|P;6000;4;12,5||Trait de scie;3|Affranchissement;10|Chute minimale;200",
  "Pieza;Largo;Cantidad;Material;Incluir|A;1000;2;Eiche;sí|B;900;1;Eiche;no||Barra;Longitud;Disponibles;Precio|P;6000;4;12,5||Ancho de corte;3|Despunte;10|Retal mínimo;200",
  "Peça;Comprimento;Quantidade;Material;Ativo|A;1000;2;Eiche;sim|B;900;1;Eiche;não||Estoque;Comprimento;Disponível;Custo|P;6000;4;12,5||Espessura do corte;3|Refilo;10|Sobra mínima;200",
  "Pezzo;Lunghezza;Quantità;Materiale;Attivo|A;1000;2;Eiche;sì|B;900;1;Eiche;no||Magazzino;Lunghezza;Giacenza;Prezzo|P;6000;4;12,5||Spessore lama;3|Intestatura;10|Spezzone minimo;200",
  "Piesă;Lungime;Bucăți;Material;Activ|A;1000;2;Eiche;da|B;900;1;Eiche;nu||Stoc;Lungime;Disponibil;Preț|P;6000;4;12,5||Lățime tăietură;3|Retezare;10|Rest minim;200",
])("reads %s", (text) => {
  const { order, doubts } = read(text);
  const settings = [order.kerf, order.trim, order.minimumOffcut].map(toNumber);
  expect([orderInBrief(order), settings, doubts]).toEqual(["1000x2 Eiche < 6000x4 $12.5", [3, 10, 200], []]);
});

test("kerf and trims go by stock, and what a row leaves blank is the order's", () => {
  const { order } = read(
    `${HEAD}|A,1400,2||Stock,Length,Kerf,Trim start|P,6000,5,20|Q,5000||Kerf,3|Start trim,10|End trim,70`,
  );
  const figures = ({ kerf, trim, farTrim }) => [kerf, trim, farTrim].map(toNumber);
  expect([figures(order), figures(order.stock[0].saw), order.stock[1].saw]).toEqual([
    [3, 10, 70],
    [5, 20, 70],
    undefined,
  ]);
});

test("a sum of rows is a total, and a sum within a row is a quantity", () => {
  const sum = (value, range) => ({ value, formula: `=SUM(${range})` });
  const rows = [
    ["Piece", "Length", "Qty"],
    ["A", 1000, sum(2, "E2:F2")],
    ["B", 1000, sum(2, "E3:F3")],
    ["C", sum(2000, "B2:B3"), sum(4, "C2:C3")],
    [],
    ["Stock", "Length"],
    ["Bar", 6000],
  ];
  expect(orderInBrief(readOrderTable(cellsFromRows("S", rows)).order)).toBe("1000x2, 1000x2 < 6000");
});

const THREE = (heading, ...values) =>
  `${HEAD},${heading}|${values.map((value, at) => `P${at},${1000 + 70 * at},2,${value}`).join("|")}${BAR}`;
const DOUBTS = [
  [THREE("Foo", "red", "blue", "red"), /^D1 "Foo" may tell kinds of stock apart/],
  [THREE("Finish", "oiled", "anodised", "oiled"), /^D1 "Finish" may tell/],
  [THREE("Foo", 6, 6, 6), /^D1 "Foo" was not understood/],
  [THREE("Foo (mm)", 12, 25, 12), /^D1 "Foo \(mm\)" was not understood/],
  [THREE("Foo", 1010, 1080, 1150), /^D1 "Foo" was not understood/],
  [THREE("Foo", "yes", "no", "yes"), /^D1 "Foo" may switch rows/],
  [THREE("Cut?", "yes", "no", "yes"), /^D1 Only the rows with a yes/],
  [THREE("Allowance", 5, 5, 10), /^D1 "Allowance" was not understood/],
  [THREE("In stock", 1, 0, 0), /^D1 "In stock"/],
  [THREE("Article", 4711, 4711, 4800), /^D1 Each value under "Article"/],
  [THREE("Material", "Oak", "", "Ash", ""), /^D1 A blank under "Material" is taken to repeat/],
  [THREE("Profile,Grade", "IPE 80,S235", "IPE 80,", "IPE 80,S235"), /^E3 This piece has nothing under "Grade"/],
  [`${HEAD}|Leg,1000,1|Rail,2000,1|Top,3000,2${BAR}`, /^A4 Row 4 \("Top"\) is taken for a piece/],
  [`${HEAD}|Leg,1000,2|Total,900,3|Rail,500,1${BAR}`, /^A3 Row 3 \("Total"\) is taken for a piece/],
  [`${HEAD}|Leg,1000,2|Rail,900,3|Grand total,5000,9${BAR}`, /^A4 .* taken for a total/],
  [`${HEAD}|Smith|A,1000,2|Jones|B,900,3${BAR}`, /^A2 The titles over the rows may tell/],
  [`Foo,3||${HEAD}|A,1000,2${BAR}`, /^A1 "Foo" was not understood, and its 3/],
  [`Piece,Length,Qty per frame|A,1000,2${BAR}`, /^C1 "Qty per frame" is cut for one/],
  [`Piece,Length (cm),Qty|A,140,2||Stock,Length|Bar,600||Kerf,3`, /^B7 A kerf of 3 cm is very large/],
  [`${HEAD}|A,1000,2${BAR}||Trim,1500`, /^B7 A trim of 1500 is very large/],
  [`${HEAD}|A,1.4,2||Stock,Length|Bar,6000 mm`, /^B1 The pieces name no unit/],
  [
    withColumn("Material", "Oak", "Ash", "||Stock,Length,Cost|Foo,6000,9|Fee,6000,3"),
    /^A7 "Foo" and "Fee" are equally long/,
  ],
  [`${HEAD}|A,1000,2||Stock,Length,Foo|Bar,6000,3`, /^C4 "Foo" was not understood/],
  [`${HEAD}|A,1000,2||Stock,Length,Colour|P,6000,white|Q,5000,brown`, /^C4 The pieces do not say/],
  [withColumn("Width", 140, 140, "||Stock,Length,Width|Bar,6000,150"), /^D1 The pieces are 140/],
];
const QUESTIONS = [
  [`${HEAD}|Leg 2x4,30,2|Top 1x6,40,1${BAR}`, /^A1 Are "2x4" and "1x6" different sections/],
  [
    `${HEAD}|Leg,30,2||Stock,Length|2x4,96|4x4,96`,
    /^A4 The pieces do not say whether they are cut from "2x4" or "4x4"/,
  ],
  [withColumn("Profile", "IPE 80", "IPE 80", "||Stock,Length|HEA 100,6000"), /^D2 There is no stock of "IPE 80"/],
  [
    withColumn("Material", "Oak", "Ash", "||Stock,Length|Oak board,6000|Ash board,6000|Foo,5000"),
    /^A8 Which material is "Foo"/,
  ],
  [withColumn("Material", "Oak", ""), /^D3 This piece has no material/],
  [withColumn("Done", "yes", "no"), /^D1 Does a yes under "Done" mean/],
  [withColumn("Status", "released", "cancelled"), /^D3 Is a row that says "cancelled"/],
  [withColumn("Length", 1010, 2010), /^D1 Which counts: "Length" in B1/],
  [withColumn("Total qty", 3, 2), /^D1 Which is to be cut/],
  [`Piece,Qty,Total length|A,2,1400${BAR}`, /^C1 Is "Total length" the length of one piece/],
  [`Benches,3||Piece,Length,Qty per bench|A,1000,2${BAR}`, /^C3 For how many/],
  [`${HEAD}|A,1000,2|B,900,2|Plate,,4|Bolt,,7${BAR}`, /^B4 The length is missing, here and in 1 more row/],
  [`${HEAD}|A,1000,2|B,7000,1${BAR}`, /^B3 B is 7000 long/],
  [`${HEAD}|A,1000,2${BAR}||Kerf,3000`, /^B7 A kerf of 3000 is very large/],
  [`${HEAD}|A,140,2||Stock,Length|Bar,6 m`, /^B1 The pieces name no unit/],
  [`${HEAD}|A,1000,2||Stock,Length (mm),Price per kg|Bar,6000,1.2`, /^C4 Wholeplan needs the price/],
  ["Piece;Length;Qty|A;1.200;2||Stock;Length|Bar;6000", /^B2 "1.200" could mean/],
  [`${HEAD}|A,1000,2${BAR}||Rzaz,3`, /^A7 "Rzaz" is not a setting/],
  [`${HEAD}|A,1000,2||Magazyn,Długość|Pręt,6000`, /^B4 Does "Długość" hold the lengths/],
  [`${HEAD}|A,1000,2|Trim,500${BAR}`, /^A3 "Trim" could be a piece or the setting/],
];

describe.each([
  ["doubts", DOUBTS, (found) => found.input?.doubts],
  ["asks about", QUESTIONS, (found) => found.faults],
])("it %s", (_, cases, raisedIn) => {
  test.each(cases)("%s, and each answer settles that", async (text, expected) => {
    const raised = raisedIn(await readFirst(csvWorkbook(text)));
    expect(said(raised)).toEqual([expect.stringMatching(expected)]);
    expect(raised[0].answers).not.toHaveLength(0);
    for (const answer of raised[0].answers) {
      const workbook = csvWorkbook(text);
      await saveChoices(workbook, "S", { roles: [answer] });
      const { faults, input } = await readFirst(workbook);
      expect([answer.role, ...said(faults ?? input.doubts)]).not.toContain(said(raised)[0]);
    }
  });
});

test.each([
  [`${HEAD}|A,1000,2${BAR}||Allow about 3 mm for the blade`, /^A7 .* is not used/],
  [`Make 6 sets|${HEAD}|A,1000,2${BAR}`, /^A1 .* is not used/],
  [`${HEAD}|A,1000,2||Stock,Length,Kerf|P,6000,3|Q,5000`, /^C6 Other stock has a kerf/],
  [THREE("Include", "yes", "", "no"), /^D3 Rows that are blank under "Include" are kept in/],
])("it doubts %s, for the planner to retype", (text, expected) => {
  expect(said(read(text).doubts)).toEqual([expect.stringMatching(expected)]);
});

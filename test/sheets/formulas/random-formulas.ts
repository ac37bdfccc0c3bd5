// Formulas on the decisions A1, A2 and the binary A3, the table in B1:D4, and the cells E1 and E2.
import fc from "fast-check";

export const TABLE = [
  [0, 12, "oak"],
  [2, 9.5, "pine"],
  [3, 10, "oak"],
  [5, -4, "ash"],
];

const one = fc.constantFrom;
const fill = (pattern, ...parts) => fc.tuple(...parts).map((values) => pattern.replace(/_/g, () => values.shift()));
const number = one("0", "1", "2", "3", "-1", "1.5", "4", "B3", "C2");
const step = one("2", "3", "0.5", "4");
const sign = one("<", "<=", "=", "<>", ">", ">=");
const criterion = one('">0"', '">=2"', '"<3"', "1", '"<>0"', '"="&B2', '"<="&A2', "A1");
const shallow = { maxDepth: 2, depthIdentifier: "formula" };

export function formulas(cells) {
  const plain = fc.oneof(
    one("A1", "A2", "A3", ...cells),
    fill("(A1_A2)", one("+", "-", "+2*", "*0.5+")),
    fill("(A2-_)", number),
  );
  return fc.letrec((tie) => {
    const [amount, test, price] = [tie("amount"), tie("test"), tie("price")];
    const either = fc.oneof(amount, number);
    return {
      test: fc.oneof(
        shallow,
        fill("___", plain, sign, number),
        fill("___", amount, sign, either),
        // IronCalc, unlike Excel, overlooks an error that follows an argument which settles the answer.
        fill("_(_,IFERROR(_,TRUE)_)", one("AND", "OR", "XOR"), test, test, one("", ",A3")),
        fill("NOT(_)", test),
        fill("_/___", plain, plain, sign, number),
        fill("IFERROR(A2/_,_)__", plain, number, sign, number),
        fill('IF(_,"yes",D2)=_', test, one('"YES"', '"pine"')),
        fill("_(MATCH(_,B1:B4,0))", one("ISNA", "ISNUMBER"), amount),
        fill('VLOOKUP(_,B1:D4,3)="oak"', amount),
      ),
      price: fc.oneof(
        shallow,
        one("A3", "(1-A3)"),
        fill("(_)", test),
        fill("IF(_,_,_)", test, number, fc.oneof(number, price)),
        fill("IFS(A1>_,_,A1>=_,_,_,7)", number, number, number, number, fc.oneof(one("TRUE"), test)),
        fill("VLOOKUP(_,B1:C4,2_)", plain, one("", ",FALSE")),
        fill("XLOOKUP(_,B1:B4,C1:C4,_,_)", plain, number, one("0", "1", "-1")),
        fill("INDEX(C1:C4,MAX(1,_))", plain),
        fill("SIGN(_)", amount),
        fill("COUNTIF(_,_)", one("A1:A3", "B1:B4"), criterion),
      ),
      amount: fc.oneof(
        shallow,
        plain,
        fill("(___)", amount, one("+", "-"), either),
        fill("_*_", price, amount),
        fill("_/IF(_,2,4)", amount, test),
        fill("_(_,_)", one("MAX", "MIN"), amount, either),
        fill("_(A1:A3,_)", one("MAX", "MIN"), amount),
        fill("ABS(_)", amount),
        fill("IF(_,_,_)", test, either, either),
        fill("IF(_,_,_)", amount, either, either),
        fill("INT(_/_)", amount, step),
        fill("_(_/4,_)", one("ROUND", "ROUNDUP", "ROUNDDOWN", "TRUNC"), amount, one("0", "0", "1")),
        fill("_(_,_)", one("CEILING", "FLOOR", "MOD", "QUOTIENT", "CEILING.MATH", "FLOOR.MATH"), amount, step),
        // IronCalc cannot do arithmetic on a cell that CHOOSE returns.
        fill("CHOOSE(_,_+0,_+0,A1+0)", plain, either, either),
        fill("SWITCH(_,1,_,2,_,A2)", plain, either, either),
        fill("INDEX(A1:C3,A3+1,MAX(1,_))", plain),
        fill("IFERROR(_,_)", amount, either),
        fill("IFNA(MATCH(_,A1:A3,0),0)", number),
        fill("SUMIF(A1:A3,__)", criterion, one("", ",C1:C3")),
        fill('SUMIFS(A1:A3,A1:A3,_,D1:D3,"oak")', criterion),
        fill("COUNTIFS(A1:A2,_,A2:A3,_)", criterion, criterion),
        fill("SUMPRODUCT((A1:A3__)*_)", sign, number, one("C1:C3", "A1:A3")),
        fill("_(IF(A1:A3__,_))", one("SUM", "MAX", "MIN"), sign, number, one("C1:C3", "A1:A3")),
        price,
      ),
    };
  }).amount;
}

import { memoised } from "../../model/collections";
import { LIMITS } from "../../model/size-limits";
import { type CellNumber, fromDecimalText, readCellNumber } from "../../numbers/cell-number";
import { divide, negate, rational } from "../../numbers/rational";

export type DecimalMark = "." | ",";

/** What a text comes to under each decimal mark; `null` where it is no number under that mark. */
export type Readings = Readonly<Record<DecimalMark, CellNumber | null>>;

const CURRENCY = String.raw`(?:(?:US|R|C|A)?\p{Sc}|USD|EUR|GBP|CHF|CAD|AUD|JPY|CNY|INR|PLN|CZK|SEK|NOK|DKK|[Kk]r\.?|zł|Kč|Rs?\.?|lei|RON|BRL|MXN|руб\.?)`;
const AFFIXES = new RegExp(`^([+-]?) ?(?:${CURRENCY} ?)?([+-]?)(.*?) ?(%|${CURRENCY})?$`, "u");
const DRESSED = new RegExp(`^[+-]?((?:${CURRENCY} ?)?)[-+]?\\d(?:[\\d.,' ]*\\d)?(%|(?: ?${CURRENCY})?)$`, "u");
const FRACTION = /^(?:(\d+)[ -])?(\d+) ?\/ ?(\d+)$/;
const DECIMALS: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}(?:([, '])\d{3})(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[+-]?\d{1,3})?$/i,
  ",": /^(\d*|[1-9]\d{0,2}(?:([. '])\d{3})(?:\2\d{3})*)(?:,(\d+))?(e[+-]?\d{1,3})?$/i,
};
/** Prices in dollars or pounds group their thousands with commas. */
const COMMA_GROUPED_PRICE = /^[(+-]*(US)?[$£] ?[(-]?[1-9]\d{0,2},\d{3}\)?$/;
const DOUBLE_DIGITS = 17;
const LEADING_LETTER = /^[a-z]/i;
const LEADING_CURRENCY = new RegExp(`^${CURRENCY}`, "u");
const NO_READINGS: Readings = { ".": null, ",": null };

/** Reads `-1.5`, `2/3`, `23 5/8`, `23-5/8`, `1½`, `1 200,50`, `$1,200`, `(40)` and `15%`. The text has single plain spaces. */
export const readingsOf = memoised((text: string): Readings => {
  if (text.length > LIMITS.digits) return NO_READINGS;
  if (/^\d+$/.test(text)) {
    const whole = { value: rational(BigInt(text)), noisy: false };
    return { ".": whole, ",": whole };
  }
  if (LEADING_LETTER.test(text) && !LEADING_CURRENCY.test(text)) return NO_READINGS;
  const plain = text
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/g, "-")
    .replace(/’/g, "'")
    .replace(/(?: |(?<=\d)-)?[¼-¾⅐-⅞]/, (fraction) => ` ${fraction.slice(-1).normalize("NFKC")}`)
    .replace("⁄", "/")
    .trim();
  const point = readSigned(plain, ".");
  return { ".": point, ",": COMMA_GROUPED_PRICE.test(plain) ? point : readSigned(plain, ",") };
});

/** The format that a number typed as text shows: that of `$1,200` or `15%`. A bare one shows none. */
export function formatCodeOf(text: string): string | undefined {
  if (/^[\d.,-]*$/.test(text) || text.length > LIMITS.digits) return undefined;
  const [, before, after] = DRESSED.exec(text) ?? [];
  if (!before && !after) return undefined;
  const quote = (affix: string): string => (affix === "" || affix === "%" ? affix : `"${affix}"`);
  return `${quote(before)}#,##0${/[.,]\d\d$/.test(text.replace(/\D+$/, "")) ? ".00" : ""}${quote(after)}`;
}

function readSigned(text: string, mark: DecimalMark): CellNumber | null {
  // Accountants write a negative amount in brackets, and ERP exports put its minus last.
  const parts = AFFIXES.exec(text.replace(/^(\p{Sc}? ?)\((.+)\)$/u, "-$1$2").replace(/^(.*\d)-$/, "-$1"));
  if (!parts || (parts[1] && parts[2])) return null;
  const [, outerSign, innerSign, digits, suffix] = parts;
  const size = readFraction(digits.trim()) ?? readDecimal(digits, mark);
  if (!size) return null;
  const value = suffix === "%" ? divide(size.value, rational(100)) : size.value;
  return { value: outerSign + innerSign === "-" ? negate(value) : value, noisy: size.noisy };
}

function readFraction(text: string): CellNumber | null {
  const parts = FRACTION.exec(text);
  if (!parts) return null;
  const [whole, top, bottom] = parts.slice(1).map((digits) => BigInt(digits ?? 0));
  // "1 200/3" is no mixed number.
  if (bottom === 0n || (parts[1] && top >= bottom)) return null;
  return { value: rational(whole * bottom + top, bottom), noisy: false };
}

function readDecimal(text: string, mark: DecimalMark): CellNumber | null {
  const parts = DECIMALS[mark].exec(text);
  if (!parts) return null;
  const [, grouped, , decimals = "", exponent = ""] = parts;
  const whole = grouped.replace(/\D/g, "");
  const plain = `${whole || 0}.${decimals || 0}${exponent}`;
  if (whole + decimals === "" || !Number.isFinite(Number(plain))) return null;
  // A CSV file prints a cell's double, so its 0.666666666666667 is two thirds just as the cell's is.
  const isPrintedDouble = decimals !== "" && (whole + decimals).replace(/^0+/, "").length <= DOUBLE_DIGITS;
  return isPrintedDouble ? readCellNumber(Number(plain), true) : { value: fromDecimalText(plain), noisy: false };
}

/** The number at the start of a quantity. */
export interface Numeral {
  /** None if it is not a number, and two for such as 1,000. */
  readings: number[];
  /** What follows it. */
  unit: string;
}

const SIGN = /^([-+−–]?)\s?/;
const FRACTION = /^(?:(\d+)[\s-]+)?([1-9]\d*)\s?[/⁄]\s?(\d+)(?![\d.,])/;
const DIGITS = /^[\d.,](?:[\d.,]|['’](?!['’])|\s(?=\d))*/;
const EXPONENT = String.raw`[-+−–]?\d+`;
/** 10^-3, 10**-3, 10^(-3) or 10⁻³. */
const POWER_OF_TEN = String.raw`10\s?(?:(?:\^|\*\*)\s?[({]?(${EXPONENT})[)}]?|([⁺⁻]?[⁰¹²³⁴-⁹]+))`;
const STARTS_WITH_POWER = new RegExp(`^${POWER_OF_TEN}`);
/** A copied 2×10⁻³ often loses its superscript. The minus sign still shows where the exponent starts. */
const SCALE = new RegExp(String.raw`^(?:e(${EXPONENT})|\s*[×x*·⋅]\s*(?:${POWER_OF_TEN}|10\s?([-−–]\d+)))`, 'i');

/** The readings of digits with separators: none, one, or two for such as 1,000. */
function digitReadings(digits: string): string[] {
  const found: string[] = [];
  const grouped = /^([1-9]\d{0,2}([,.'’\s])\d{3}(?:\2\d{3})*)(?:([.,])(\d*))?$/.exec(digits);
  // A single point always marks decimals, as it does in JSON.
  if (grouped && grouped[2] !== grouped[3] && !/^\d+\.\d+$/.test(digits))
    found.push(`${grouped[1].replace(/\D/g, '')}.${grouped[4] ?? ''}`);
  if (/^\d*[.,]?\d*$/.test(digits) && /\d/.test(digits)) found.push(digits.replace(',', '.'));
  return found;
}

function readDecimal(text: string): Numeral {
  if (STARTS_WITH_POWER.test(text)) return readDecimal(`1×${text}`);
  const digits = DIGITS.exec(text)?.[0] ?? '';
  const [scale = '', ...exponents] = SCALE.exec(text.slice(digits.length)) ?? [];
  const exponent = (exponents.find(Boolean) ?? '0').normalize('NFKC').replace(/[−–]/, '-');
  return {
    readings: digitReadings(digits).map((reading) => Number(`${reading}e${exponent}`)),
    unit: text.slice(digits.length + scale.length),
  };
}

function readFraction(text: string): Numeral | undefined {
  const spelled = text.replace(/\s?([¼-¾⅐-⅞])/, (_, glyph: string) => ` ${glyph.normalize('NFKC')}`).trimStart();
  const found = FRACTION.exec(spelled);
  if (!found) return undefined;
  const [whole, part] = [found[1], Number(found[2]) / Number(found[3])];
  return { readings: whole && part >= 1 ? [] : [Number(whole ?? 0) + part], unit: spelled.slice(found[0].length) };
}

/** Reads 1.5, 1,5, 1 500, 1.5e3, 1.5×10³, 3/2, 1 1/2 or 1½, with any sign. */
export function readNumeral(text: string): Numeral {
  const [prefix, sign] = SIGN.exec(text)!;
  const unsigned = text.slice(prefix.length);
  const { readings, unit } = readFraction(unsigned) ?? readDecimal(unsigned);
  return {
    readings: readings.map((reading) => (sign && sign !== '+' ? -reading : reading)),
    // The hyphen is that of "a 100-µm channel".
    unit: unit.replace(/^-(?=\p{L})/u, '').trim(),
  };
}

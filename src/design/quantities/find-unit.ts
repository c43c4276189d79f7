import { type Dimension, DIMENSIONS, type Unit } from './dimensions.ts';
import { mayBeMilliOrMega, sizeOfUnit } from './unit-grammar.ts';

/** As in psig, bar(g), kPa gauge and psid. Every pressure in a design is such a difference. */
const GAUGE = /\(?(g|d|gauge|gage)\)?$/i;
const ABSOLUTE = /\(?(a|abs\.?|absolute)\)?$/i;
const KINEMATIC = /^(c?st|(centi)?stokes?)$/i;

/** NFKC makes one of the two µ characters, and plain digits of ² and ₂. */
const spelling = (symbol: string): string =>
  symbol
    .normalize('NFKC')
    .replace(/[μΜ]/g, 'u')
    .replace(/[\s·⋅*.^]|(?<=\p{L})-(?=\p{L})/gu, '');

/** Case matters only where it tells two symbols apart, as with mPa and MPa. */
function usualUnit(symbol: string, dimension: Dimension): Unit | undefined {
  const { factors } = DIMENSIONS[dimension];
  if (Object.hasOwn(factors, symbol)) return { symbol, factor: factors[symbol] };
  const typed = spelling(symbol);
  const alike = Object.keys(factors).filter((each) => spelling(each).toLowerCase() === typed.toLowerCase());
  const found = alike.length === 1 ? alike[0] : alike.find((each) => spelling(each) === typed);
  return found === undefined ? undefined : { symbol: found, factor: factors[found] };
}

function composedUnit(written: string, dimension: Dimension): Unit | undefined {
  const { factors, si } = DIMENSIONS[dimension];
  const size = si && sizeOfUnit(written, si[0]);
  if (!si || !size) return undefined;
  const factor = size * si[1];
  const usual = Object.keys(factors).find((symbol) => Math.abs(factors[symbol] / factor - 1) < 1e-12);
  return usual ? { symbol: usual, factor: factors[usual] } : { symbol: written.trim(), factor };
}

const plainUnit = (written: string, dimension: Dimension): Unit | undefined =>
  usualUnit(written, dimension) ?? composedUnit(written, dimension);

export function findUnit(written: string, dimension: Dimension): Unit | undefined {
  return (
    plainUnit(written, dimension) ??
    (dimension === 'pressure' ? plainUnit(written.replace(GAUGE, ''), dimension) : undefined)
  );
}

/** Why `findUnit` found none, and what to write instead. */
export function unitFault(written: string, dimension: Dimension): string {
  const other = (Object.keys(DIMENSIONS) as Dimension[]).find((each) => findUnit(written, each));
  const { noun, offered } = DIMENSIONS[dimension];
  const advice = `Use ${offered.slice(0, -1).join(', ')} or ${offered.at(-1)}.`;
  if (dimension === 'number') return `"${written}" is not expected here: this is a plain number, with no unit.`;
  if (dimension === 'planarFlow' && other === 'flow') {
    return `${written} is a volume flow, but a design with no depth takes flow per unit depth. Give the design a depth, or use mm²/s.`;
  }
  if (other) return `${written} is the unit of ${DIMENSIONS[other].noun}, not of ${noun}. ${advice}`;
  if (dimension === 'pressure' && plainUnit(written.replace(ABSOLUTE, ''), dimension)) {
    return `${written} is an absolute pressure, but a design's are measured from the atmosphere's. Give the gauge pressure.`;
  }
  if (dimension === 'viscosity' && KINEMATIC.test(written)) {
    return `${written} is a kinematic viscosity. Multiply it by the density: cSt times g/mL gives mPa·s.`;
  }
  if (['pressure', 'stress', 'viscosity'].includes(dimension) && mayBeMilliOrMega(written)) {
    return `"${written}" could mean milli or mega. Write ${dimension === 'viscosity' ? 'mPa·s' : 'mPa or MPa'}, or spell the unit out.`;
  }
  return `"${written}" is an unknown unit for ${noun}. ${advice}`;
}

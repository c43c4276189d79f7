import type { Point } from '../../../geometry/point.ts';
import { InputError } from '../../../base/errors.ts';
import { MASK_LIMITS } from '../../../mask/limits.ts';
import type { Group } from './groups.ts';

/** Names in DXF write what their code page lacks as \U+XXXX. */
const unescape = (text: string): string =>
  text.replace(/\\U\+([0-9A-F]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** An entity or a table entry: a type and its groups, which may come in any order. */
export class DxfRecord {
  readonly type: string;
  readonly groups: Group[] = [];
  /** A polyline's vertices. */
  readonly children: DxfRecord[] = [];
  private readonly position: number;
  private readonly counting: string;

  constructor({ value, position }: Group, counting: string) {
    this.type = value.toUpperCase();
    this.position = position;
    this.counting = counting;
  }

  get place(): string {
    return `The ${this.type.slice(0, 40)} at ${this.counting} ${this.position}`;
  }

  has(code: number): boolean {
    return this.groups.some((group) => group.code === code);
  }

  text(code: number): string {
    return unescape(this.groups.find((group) => group.code === code)?.value ?? '');
  }

  /** Without a `fallback`, the group is required. */
  number(code: number, fallback?: number): number {
    const group = this.groups.find((each) => each.code === code);
    if (group) return this.parse(group);
    if (fallback === undefined) throw new InputError(`${this.place} lacks its group ${code}.`);
    return fallback;
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group.code === code).map((group) => this.parse(group));
  }

  point(code: number, fallback?: number): Point {
    return [this.number(code, fallback), this.number(code + 10, fallback)];
  }

  points(code: number): Point[] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)];
    if (xs.length !== ys.length)
      throw new InputError(`${this.place} has ${xs.length} x and ${ys.length} y coordinates.`);
    return xs.map((x, i) => [x, ys[i]]);
  }

  /** The groups from `start` up to `end`, as a record of their own. */
  slice(start: number, end: number): DxfRecord {
    const part = new DxfRecord({ code: 0, value: this.type, position: this.position }, this.counting);
    for (const group of this.groups.slice(start, end)) part.groups.push(group);
    return part;
  }

  /** One record for each group with this code, up to the next. */
  splitAt(code: number): DxfRecord[] {
    const starts = this.groups.flatMap((group, i) => (group.code === code ? [i] : []));
    return starts.map((start, k) => this.slice(start, starts[k + 1] ?? this.groups.length));
  }

  /** DXF has no thousands separator, so a comma can only be a decimal comma. */
  parse({ value, position }: Group): number {
    const number = /^[-+.,\de]+$/i.test(value) ? Number(value.replace(',', '.')) : NaN;
    if (Math.abs(number) <= MASK_LIMITS.coordinate) return number;
    const wanted = Number.isNaN(number) ? 'a number' : `a number up to ${MASK_LIMITS.coordinate.toExponential()}`;
    throw new InputError(
      `${this.place} has ${JSON.stringify(value.slice(0, 40))} at ${this.counting} ${position}, where ${wanted} belongs.`,
    );
  }
}

import Flatbush from 'flatbush';
import type { Point } from '../../geometry/point.ts';
import type { Port } from '../../geometry/regions/region.ts';
import type { Layout, Terminal } from './types.ts';

/** Two ports join when their centres, their widths and their ends agree within this share of the width. */
export const JOIN_TOLERANCE = 1e-3;

export const sameWidth = (a: number, b: number): boolean => Math.abs(a - b) <= JOIN_TOLERANCE * Math.max(a, b);
export const gapBetween = (a: Port, b: Port): number =>
  Math.sqrt((a.centre[0] - b.centre[0]) ** 2 + (a.centre[1] - b.centre[1]) ** 2);

/** 0 for ports that face each other; for small angles, the angle in radians. */
export const skewBetween = (a: Port, b: Port): number =>
  Math.sqrt((a.outward[0] + b.outward[0]) ** 2 + (a.outward[1] + b.outward[1]) ** 2);

export const portsJoin = (a: Port, b: Port): boolean =>
  sameWidth(a.width, b.width) &&
  gapBetween(a, b) <= JOIN_TOLERANCE * Math.max(a.width, b.width) &&
  skewBetween(a, b) <= 2 * JOIN_TOLERANCE;

/** Whether another part can be joined here: not inside a part, and not at a well. */
export const isJoinable = ({ name, pool }: Terminal): boolean => name !== '' && !pool;

export function openTerminals({ terminals, mates }: Layout): number[] {
  const open: number[] = [];
  for (let i = 0; i < mates.length; i++) if (mates[i] < 0 && isJoinable(terminals[i])) open.push(i);
  return open;
}

export type TerminalSearch = (point: Point, reach: number) => number[];

/** Finds those of the `chosen` terminals that lie in a square about a point. */
export function indexTerminals(terminals: readonly Terminal[], chosen: readonly number[]): TerminalSearch {
  if (chosen.length === 0) return () => [];
  const index = new Flatbush(chosen.length);
  for (const i of chosen) index.add(terminals[i].centre[0], terminals[i].centre[1]);
  index.finish();
  return ([x, y], reach) => index.search(x - reach, y - reach, x + reach, y + reach).map((found) => chosen[found]);
}

/** More ports than this in one spot are a heap of parts, which gets its overlap warnings. */
const CROWD = 64;

/**
 * Each of the `chosen` terminals, with those within `widths` of it. A heap is visited once, since its pairs grow with
 * its square.
 */
export function* withNeighbours(
  terminals: readonly Terminal[],
  chosen: readonly number[],
  widths: number,
): Generator<[number, number[]]> {
  const [search, heaped] = [indexTerminals(terminals, chosen), new Set<number>()];
  for (const i of chosen) {
    if (heaped.has(i)) continue;
    const near = search(terminals[i].centre, widths * terminals[i].width);
    if (near.length > CROWD) for (const j of near) if (terminals[j].width >= terminals[i].width / 2) heaped.add(j);
    yield [i, near];
  }
}

/**
 * Joins what touches among the `loose` terminals, which must be in rising order. The nearest wins where several could.
 */
export function joinTerminals(terminals: readonly Terminal[], loose: readonly number[], mates: Int32Array): void {
  for (const [i, near] of withNeighbours(terminals, loose, 1.01 * JOIN_TOLERANCE)) {
    if (mates[i] >= 0) continue;
    const terminal = terminals[i];
    let [best, bestGap] = [-1, Infinity];
    for (const j of near) {
      if (mates[j] >= 0 || terminals[j].element === terminal.element || !portsJoin(terminal, terminals[j])) continue;
      const gap = gapBetween(terminal, terminals[j]);
      if (gap < bestGap || (gap === bestGap && j < best)) [best, bestGap] = [j, gap];
    }
    if (best >= 0) [mates[i], mates[best]] = [best, i];
  }
}

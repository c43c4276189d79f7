import type { Curve } from '../geometry/curves/curve.ts';
import { pointText } from '../geometry/regions/outline-loop.ts';
import { type Box, boxOf, type Point, scale } from '../geometry/point.ts';
import { splitArc } from '../geometry/curves/lines-and-arcs.ts';
import { countText } from '../base/wording.ts';

/** What one entity draws. */
export interface Figure {
  layer: string;
  /** Chains of lines and arcs. Only a solid figure has more than one. */
  paths: Curve[][];
  /** Whether it is drawn filled, like a polyline with a width. A filled figure is never an island. */
  solid: boolean;
}

export interface Layer {
  name: string;
  entities: number;
  /** Whether it is used when no layers are picked. */
  shown: boolean;
}

/** How many things were left out, by the reason. */
export type Skipped = Map<string, number>;

/** A mask's lines, in µm. */
export interface Drawing {
  figures: Figure[];
  layers: Layer[];
  skipped: Skipped;
  /** The µm in one unit of the file. */
  unit: number;
}

export function tally(skipped: Skipped, reason: string, count = 1): void {
  if (count) skipped.set(reason, (skipped.get(reason) ?? 0) + count);
}

export const skippedText = (skipped: Skipped): string =>
  [...skipped].map(([reason, count]) => `${reason} (${countText(count)})`).join(', ');

/** A point as the user knows it: in the file's own coordinates. */
export const placeText = (point: Point, unit: number): string => pointText(scale(point, 1 / unit));

export const figuresBox = (figures: readonly Figure[]): Box =>
  boxOf(
    figures
      .flatMap(({ paths }) => paths.flat().flatMap((curve) => splitArc(curve, Math.PI / 8)))
      .flatMap(({ from, to }) => [from, to]),
  );

/** How finely a part is meshed. */
export interface Detail {
  /** Cells across a channel. */
  across: number;
  /** The most that a curved wall turns between nodes, in radians. */
  turn: number;
  /** The size of a cell at a corner, as a fraction of those near it. */
  corner: number;
  /** With a depth: rows of nodes along the walls, at these multiples of the boundary layer's thickness. */
  layers: readonly number[];
  /** A part with more wall nodes than this is meshed more coarsely. */
  wallBudget: number;
  /** Drawn once the part's ports are this many pixels wide. */
  fromPixels: number;
}

const DEGREE = Math.PI / 180;

export const DETAILS: readonly Detail[] = [
  { across: 3, turn: 30 * DEGREE, corner: 1, layers: [], wallBudget: 400, fromPixels: 0 },
  { across: 6, turn: 11.25 * DEGREE, corner: 1 / 2, layers: [0.6, 1.6, 3.5], wallBudget: 900, fromPixels: 6 },
  {
    across: 16,
    turn: 3.75 * DEGREE,
    corner: 1 / 12,
    layers: [0.2, 0.45, 0.8, 1.3, 2, 3, 4.6],
    wallBudget: 3000,
    fromPixels: 22,
  },
];

/**
 * The only mesh made for a shape that is still being changed. It is coarse, as meshing is most of the wait between a
 * slider and the picture.
 */
export const DRAFT: Detail = {
  ...DETAILS[1],
  across: 5,
  turn: 15 * DEGREE,
  corner: 1,
  layers: [0.8, 2.5],
  wallBudget: 500,
};

/** How far from a wall the rows of nodes stand, where cells are `size` and the far wall is `gap` away. */
export function layerOffsets({ layers }: Detail, depth: number | undefined, size: number, gap: number): number[] {
  if (depth === undefined) return [];
  // The depth-averaged velocity recovers from a wall as 1 − exp(−√10·y/depth).
  const offsets = layers.map((layer) => (layer * depth) / Math.sqrt(10));
  const stop = offsets.findIndex((offset, i) => offset - (offsets[i - 1] ?? 0) > 0.8 * size || offset > gap / 3);
  return stop < 0 ? offsets : offsets.slice(0, stop);
}

/** Where nodes stand across a port, from 0 to 1. Both sides of a joint get the same. */
export function portStations(detail: Detail, depth: number | undefined, width: number): number[] {
  const layers = [0, ...layerOffsets(detail, depth, width / detail.across, width).map((offset) => offset / width)];
  const edge = layers.pop()!;
  const cells = Math.max(2, Math.round((1 - 2 * edge) * detail.across));
  const middle = Array.from({ length: cells + 1 }, (_, i) => edge + ((1 - 2 * edge) * i) / cells);
  return [...layers, ...middle, ...layers.toReversed().map((layer) => 1 - layer)];
}

// The shapes that are compared with 3D flow. Lengths are in widths of the first port. Corners are sharp, and holes are
// circles.
import type { Point } from '../../../src/geometry/point.ts';

type Pillar = readonly [x: number, y: number, radius: number];

export interface ComparedShape {
  name: string;
  /** Its row's heading in the docs. */
  title: string;
  outline: readonly Point[];
  /** The edges that are ports: two or three. */
  ports: readonly number[];
  pillars?: readonly Pillar[];
}

type Outline = Pick<ComparedShape, 'outline' | 'ports' | 'pillars'>;

const channelWith = (...pillars: Pillar[]): Outline => ({
  outline: [
    [-2, 0.5],
    [-2, -0.5],
    [2, -0.5],
    [2, 0.5],
  ],
  ports: [0, 2],
  pillars,
});

const teeWith = (branch: number, length: number): Outline => ({
  outline: [
    [-2, 0.5],
    [-2, -0.5],
    [2, -0.5],
    [2, 0.5],
    [branch / 2, 0.5],
    [branch / 2, 0.5 + length],
    [-branch / 2, 0.5 + length],
    [-branch / 2, 0.5],
  ],
  ports: [0, 2, 5],
});

/** Every shape is stored at these depths. */
export const DEPTHS = [0.25, 0.5, 1, 4];

export const SHAPES: readonly ComparedShape[] = [
  { name: 'straight', title: 'Straight, where Runnel is exact', ...channelWith() },
  {
    name: 'offset-pillars',
    title: 'Two offset pillars, W/10 from opposite walls',
    ...channelWith([-0.4, 0.2, 0.2], [0.4, -0.2, 0.2]),
  },
  {
    name: 'neck',
    title: 'Neck: to W/2 for 0.8 W, between a step and a 45° ramp',
    outline: [
      [-2.5, 0.5],
      [-2.5, -0.5],
      [2.5, -0.5],
      [2.5, 0.5],
      [0.9, 0.5],
      [0.4, 0],
      [-0.4, 0],
      [-0.4, 0.5],
    ],
    ports: [0, 2],
  },
  { name: 'pillar', title: 'Pillar that leaves gaps of W/4', ...channelWith([0, 0, 0.25]) },
  {
    name: 'throat',
    title: 'Throat: to W/10 for 0.3 W',
    outline: [
      [-2, 0.5],
      [-2, -0.5],
      [-0.15, -0.5],
      [-0.15, -0.05],
      [0.15, -0.05],
      [0.15, -0.5],
      [2, -0.5],
      [2, 0.5],
      [0.15, 0.5],
      [0.15, 0.05],
      [-0.15, 0.05],
      [-0.15, 0.5],
    ],
    ports: [0, 6],
  },
  {
    name: 'pillar-row',
    title: 'Row of three pillars, with gaps of W/10',
    ...channelWith([0, -0.3, 0.1], [0, 0, 0.1], [0, 0.3, 0.1]),
  },
  { name: 'wall-pillar', title: 'Pillar W/50 from a wall', ...channelWith([0, 0.33, 0.15]) },
  { name: 'side-branch', title: 'Side branch of width W/5', ...teeWith(0.2, 0.6) },
  { name: 'thin-pillar', title: 'Pillar of diameter W/10, mid-stream', ...channelWith([0, 0, 0.05]) },
  {
    name: 'bend',
    title: 'Sharp bend',
    outline: [
      [-2.5, 0.5],
      [-2.5, -0.5],
      [0.5, -0.5],
      [0.5, 2.5],
      [-0.5, 2.5],
      [-0.5, 0.5],
    ],
    ports: [0, 3],
  },
  {
    name: 'chamber',
    title: 'Chamber, 3 W square',
    outline: [
      [-3, 0.5],
      [-3, -0.5],
      [-1.5, -0.5],
      [-1.5, -1.5],
      [1.5, -1.5],
      [1.5, -0.5],
      [3, -0.5],
      [3, 0.5],
      [1.5, 0.5],
      [1.5, 1.5],
      [-1.5, 1.5],
      [-1.5, 0.5],
    ],
    ports: [0, 6],
  },
  { name: 'tee', title: 'Tee', ...teeWith(1, 1.5) },
  {
    name: 'step',
    title: 'Step to W/2',
    outline: [
      [-2, 0.5],
      [-2, -0.5],
      [1, -0.5],
      [1, 0],
      [0, 0],
      [0, 0.5],
    ],
    ports: [0, 2],
  },
  {
    name: 'jog',
    title: 'Jog: two sharp bends, W/2 apart',
    outline: [
      [-2.5, 0.5],
      [-2.5, -0.5],
      [0.5, -0.5],
      [0.5, 1],
      [2.5, 1],
      [2.5, 2],
      [-0.5, 2],
      [-0.5, 0.5],
    ],
    ports: [0, 4],
  },
  {
    name: 'fork',
    title: 'Blunt fork, with branches 74° apart',
    outline: [
      [-2, 0.5],
      [-2, -0.5],
      [0, -0.5],
      [2, -2],
      [2.6, -1.2],
      [1.2, -0.15],
      [1.2, 0.15],
      [2.6, 1.2],
      [2, 2],
      [0, 0.5],
    ],
    ports: [0, 3, 7],
  },
];

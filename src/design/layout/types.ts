import type { Placement } from '../../geometry/placement.ts';
import type { Box } from '../../geometry/point.ts';
import type { Loop, Port } from '../../geometry/regions/region.ts';
import type { Body, PartGeometry } from '../../parts/types.ts';
import type { Design, Part } from '../types.ts';

/** The fields of a design that its layout depends on. */
export type LayoutSource = Pick<Design, 'parts' | 'shapes' | 'depth'>;

/** A design's drawing, worked out: where everything lies and what touches. World coordinates, in µm. */
export interface Layout {
  source: LayoutSource;
  /** In the design's order. */
  parts: readonly PlacedPart[];
  elements: readonly Element[];
  /** Every port of every element, element by element. */
  terminals: readonly Terminal[];
  /** For each terminal, the terminal joined to it, or −1. */
  mates: Int32Array;
  /** The terminal of each part's port, by `part.port`. */
  terminalOf: ReadonlyMap<string, number>;
}

export interface PlacedPart {
  part: Part;
  geometry: PartGeometry;
  placement: Placement;
  box: Box;
  /** Its elements follow each other from here, one for each segment. */
  firstElement: number;
}

/** A body in the world: the unit that the network is made of. */
export interface Element {
  part: number;
  body: Body;
  /** Undefined in a planar design. */
  depth: number | undefined;
  /** Names the body at this depth. Elements with equal keys share one plan, one response and one picture. */
  key: string;
  placement: Placement;
  /** Its terminals follow each other from here, in the order of the body's ports. */
  firstTerminal: number;
}

/** Its `name` is `part.port`, or empty for a link inside a part. */
export interface Terminal extends Port {
  element: number;
  pool?: Loop;
}

import type { Point } from '../geometry/point.ts';
import type { Shape } from '../geometry/regions/shape.ts';
import type { PartParams } from '../parts/types.ts';

/** A design once read: defaults filled in, lengths in µm, angles in degrees, all else in SI. Never changed in place. */
export interface Design {
  name?: string;
  fluid: { viscosity: number; density: number };
  depth?: number;
  accuracy: number;
  shapes: Readonly<Record<string, Shape>>;
  parts: readonly Part[];
  /** By port name, `part.port`, in the file's order. */
  boundary: Readonly<Record<string, PumpEntry>>;
  probes: readonly Point[];
  notes: readonly Note[];
  view?: View;
  /** Parameters that the author offers to readers of an embedded design. */
  sliders?: readonly Slider[];
}

export interface Part {
  id: string;
  kind: string;
  at: Point;
  angle: number;
  flip: boolean;
  /** The kind's own fields, which the file writes beside `id`. A custom part has `shape`. */
  params: PartParams;
}

/**
 * A pump as files and the library's callers write it. `pumpOf` turns it into a `Pump`, which is what the code works
 * with.
 */
export type PumpEntry = ({ pressure: number } | { flow: number }) & { tubing?: Tubing };

/** Round tubing between a pump and its port. */
export interface Tubing {
  bore: number;
  length: number;
}

export interface Note {
  at: Point;
  text: string;
}

/** The names that a design file may hold. All but `none` have an entry in src/scene/quantities/table.ts. */
export const HEATMAPS = ['pressure', 'speed', 'vorticity', 'floorShear', 'none'] as const;

export type Heatmap = (typeof HEATMAPS)[number];

/** How the design was last looked at. It has no effect on the answer. */
export interface View {
  /** The point in the middle of the canvas, and the width of the drawing that the canvas spans. */
  camera?: { centre: Point; span: number };
  heatmap?: Heatmap;
  streamlines?: boolean;
  tracers?: boolean;
  wallShear?: boolean;
  /** A logarithmic colour scale, for all but pressure. */
  logScale?: boolean;
  units?: { length?: string; pressure?: string; flow?: string; stress?: string };
}

/** One number in a design. */
export type Parameter = { part: string; field: string } | { pump: string } | { setting: 'viscosity' | 'depth' };

export interface Slider {
  parameter: Parameter;
  min: number;
  max: number;
  label?: string;
}

export interface Warning {
  code: string;
  message: string;
  /** The ports or parts that it is about, and a point to mark. */
  ports?: string[];
  parts?: string[];
  at?: Point;
  /** Worth knowing, but the answer stands. */
  minor?: true;
}

import { interpolateInferno, interpolatePlasma, interpolateViridis } from 'd3-scale-chromatic';
import { formatNumber } from '../../design/quantities/units.ts';
import { speedUnit, stressUnit, unitSize } from '../state/results/format.ts';
import type { Answer } from '../state/results/store.ts';
import type { ViewSettings } from '../state/view.ts';
import { roundLength } from '../viewport/steps.ts';
import type { Theme } from '../ui/theme.ts';

export type Heatmap = ViewSettings['heatmap'];

/** What a colour means. The legend and the shader both go by it. */
export interface ColourScale {
  title: string;
  /** CSS colours at equal steps. */
  ramp: readonly string[];
  /** In SI: the values at the two ends of a linear scale. A logarithmic one spans `DECADES` below `high`, on each side if signed. */
  low: number;
  high: number;
  logarithmic: boolean;
  unit: string;
}

export interface Tick {
  /** From 0 to 1 along the ramp. */
  place: number;
  label: string;
}

export const DECADES = 6;
const RAMP_STOPS = 33;
/** About how many digits fit along a legend. */
const RAMP_CHARACTERS = 36;
/** Pressures that differ by less than this fraction are the same but for rounding. */
const LEVEL = 1e-11;

const sampled = (colourAt: (t: number) => string, from = 0, to = 1): string[] =>
  Array.from({ length: RAMP_STOPS }, (_, i) => colourAt(from + ((to - from) * i) / (RAMP_STOPS - 1)));

const VIRIDIS = sampled(interpolateViridis);
const INFERNO = sampled(interpolateInferno, 0.08, 0.93);
const PLASMA = sampled(interpolatePlasma, 0, 0.95);
/** Lightness runs evenly away from the page's own, so no spin looks like no colour. */
const DIVERGING: Record<Theme, string[]> = {
  light: ['#1b4590', '#3a76bd', '#74a7d8', '#b7d2e9', '#f4f3f1', '#f3c3a8', '#e48b66', '#c55039', '#921b27'],
  dark: ['#b4e0ff', '#62aeea', '#3379b5', '#24486b', '#1d2027', '#68372b', '#b4562f', '#ec8b4a', '#ffd09a'],
};

export const HEATMAP_NAMES: Record<Heatmap, string> = {
  pressure: 'Pressure',
  speed: 'Speed',
  vorticity: 'Vorticity',
  floorShear: 'Floor shear',
  none: 'None',
};

/** A planar design has no floor, so it shows the speed instead. */
export const heatmapFor = (heatmap: Heatmap, depth: number | undefined): Heatmap =>
  heatmap === 'floorShear' && depth === undefined ? 'speed' : heatmap;

export function heatmapScale(
  { scene: { ranges }, design }: Answer,
  view: ViewSettings,
  pressureUnit: string,
  theme: Theme,
): ColourScale | null {
  const heatmap = heatmapFor(view.heatmap, design.depth);
  if (!ranges || heatmap === 'none') return null;
  const { lowestPressure, highestPressure, speed, vorticity, floorShear } = ranges;
  const common = { title: HEATMAP_NAMES[heatmap], low: 0, logarithmic: view.logScale };
  switch (heatmap) {
    case 'pressure': {
      const high =
        highestPressure - lowestPressure > LEVEL * Math.abs(highestPressure) ? highestPressure : lowestPressure;
      return { ...common, ramp: VIRIDIS, low: lowestPressure, high, logarithmic: false, unit: pressureUnit };
    }
    case 'speed':
      return {
        ...common,
        title: design.depth ? 'Mean speed' : 'Speed',
        ramp: INFERNO,
        high: speed,
        unit: speedUnit(speed),
      };
    case 'vorticity':
      return { ...common, ramp: DIVERGING[theme], low: -vorticity, high: vorticity, unit: 's⁻¹' };
    case 'floorShear':
      return { ...common, ramp: INFERNO, high: floorShear, unit: stressUnit(floorShear, view.units.stress) };
  }
}

export function wallShearScale({ scene: { ranges }, design }: Answer, view: ViewSettings): ColourScale | null {
  if (!ranges || !view.wallShear) return null;
  const high = design.fluid.viscosity * ranges.vorticity;
  // Warm beside a cool heatmap, and cool beside a warm one.
  const ramp = view.heatmap === 'speed' || view.heatmap === 'floorShear' ? VIRIDIS : PLASMA;
  return {
    title: 'Wall shear',
    ramp,
    low: 0,
    high,
    logarithmic: view.logScale,
    unit: stressUnit(high, view.units.stress),
  };
}

function linearTicks(low: number, high: number): Tick[] {
  const step = roundLength((high - low) / 6);
  const digits = 1 + Math.floor(Math.log10(Math.max(-low, high))) - Math.floor(Math.log10(step));
  const [first, last] = [Math.ceil(low / step - 1e-6), Math.floor(high / step + 1e-6)];
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => {
    const value = (first + i) * step;
    return { place: (value - low) / (high - low), label: formatNumber(value, digits) };
  });
  const room = Math.max(...ticks.map(({ label }) => label.length + 2)) / RAMP_CHARACTERS;
  const every = Math.min(ticks.length - 1, Math.ceil((room * (high - low)) / step));
  // A scale that is symmetric about 0 keeps its 0.
  const anchor = low === -high ? -first : 0;
  return ticks.filter((_, i) => (i - anchor) % every === 0);
}

function logarithmicTicks(high: number, signed: boolean): Tick[] {
  const top = Math.floor(Math.log10(high));
  const ticks = (signed ? [top - 2] : [top - 4, top - 2, top]).map((power) => ({
    place: 1 + (power - Math.log10(high)) / DECADES,
    label: formatNumber(10 ** power, 1),
  }));
  if (!signed) return ticks;
  const [{ place, label }] = ticks;
  return [
    { place: (1 - place) / 2, label: `-${label}` },
    { place: 0.5, label: '0' },
    { place: (1 + place) / 2, label },
  ];
}

/** Round values along a scale, in its unit. */
export function ticksOf({ low, high, logarithmic, unit }: ColourScale): Tick[] {
  const [from, to] = [low / unitSize(unit), high / unitSize(unit)];
  if (!(to > from)) return [{ place: 0, label: formatNumber(from + 0, 4) }];
  const ticks = logarithmic ? logarithmicTicks(to, from < 0) : linearTicks(from, to);
  return ticks.map(({ place, label }) => ({ place, label: label.replace(/^-/, '−') }));
}

/** Which point of a label, from 0 to 1, stands at its tick: the middle, unless that would push it off the ramp's end. */
export const labelAnchor = (place: number): number => Math.max(Math.min(0.5, 8 * place), 1 - 8 * (1 - place));

export const MOST_INLETS_LISTED = 6;

const INLET_COLOURS = ['#ff7a66', '#4fd6ff', '#ffd23f', '#e58bff', '#7dee7a', '#ff9ec7', '#9aa8ff', '#ffab4d'];

/** The colour of tracers from an inlet. Those that circle in an eddy come from none. */
export const inletColour = (inlet: number, inlets: number): string =>
  inlet < 0 || inlets === 1 ? '#ffffff' : INLET_COLOURS[inlet % INLET_COLOURS.length];

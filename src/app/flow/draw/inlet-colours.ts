/** A legend names this many inlets, and counts the rest. */
export const MOST_INLETS_LISTED = 6;

const INLET_COLOURS = ['#ff7a66', '#4fd6ff', '#ffd23f', '#e58bff', '#7dee7a', '#ff9ec7', '#9aa8ff', '#ffab4d'];

/** The colour of tracers from an inlet. Those that circle in an eddy come from none. */
export const inletColour = (inlet: number, inlets: number): string =>
  inlet < 0 || inlets === 1 ? '#ffffff' : INLET_COLOURS[inlet % INLET_COLOURS.length];

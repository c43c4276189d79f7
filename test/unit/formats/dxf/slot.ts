/** A channel 1,000 long and 200 wide with round ends, as x, y and bulge. */
export const SLOT = [
  [0, 0],
  [1000, 0, 1],
  [1000, 200],
  [0, 200, 1],
];

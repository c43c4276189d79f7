/** The library's cross spans this many µm. */
export const CROSS_PITCH = 600;

/** A design file: a square grid of joined crosses, fed at one corner and drained at the other. */
export function crossGrid(count: number): Record<string, unknown> {
  const columns = Math.ceil(Math.sqrt(count));
  const place = (i: number): number[] => [CROSS_PITCH * (i % columns), CROSS_PITCH * Math.floor(i / columns)];
  return {
    runnel: 1,
    depth: 50,
    parts: Array.from({ length: count }, (_, i) => ({ id: `x${i}`, kind: 'cross', at: place(i) })),
    boundary: { 'x0.west': { flow: '1 µL/min' }, [`x${count - 1}.east`]: { pressure: 0 } },
  };
}

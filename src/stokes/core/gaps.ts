import { portsOf } from '../../geometry/regions/region.ts';
import { movePorts } from './arms.ts';
import { edgesOf } from '../../bie/panels/boundary.ts';
import { Clearance } from '../../bie/panels/clearance.ts';
import { wallPointAt, wholePanel } from '../../bie/panels/panel.ts';
import type { CoreTask } from '../types.ts';

/** Samples for each port width of a wall's length, and the most on any one curve. */
const [SAMPLES_PER_WIDTH, MOST_SAMPLES] = [8, 48];
/** In widths. Arms are shortened to this and not to nothing, so that no wall has zero length. */
const STUB = 0.05;

/** The least distance across the fluid between two different walls. */
export function narrowestGapOf({ region, accuracy }: CoreTask): number {
  const widths = portsOf(region).map(({ width }) => width);
  const least = Math.min(...widths);
  const edges = edgesOf(
    movePorts(
      region,
      widths.map((width) => (STUB - 1) * width),
    ),
    accuracy,
  );
  const clearance = new Clearance(edges);
  const gaps = edges
    .filter(({ cap }) => cap < 0)
    .flatMap((edge) => {
      const count = Math.min(MOST_SAMPLES, Math.ceil(3.9 + (SAMPLES_PER_WIDTH * edge.length) / least));
      return Array.from({ length: count }, (_, i) => clearance.gap(wallPointAt(wholePanel(edge), (i + 0.5) / count)));
    });
  return gaps.reduce((narrowest, gap) => Math.min(narrowest, gap), least);
}

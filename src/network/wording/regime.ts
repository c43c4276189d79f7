// Warnings that the flow has left the regime that the model is for: inertia, turbulence and vacuum.
import { type Pump, pumpsOf } from '../../design/pumps.ts';
import type { Warning } from '../../design/types.ts';
import { formatNumber, formatQuantity } from '../../design/quantities/units.ts';
import { METRES_PER_MICRON } from '../../stokes/duct/duct.ts';
import { inertiaText, NOTABLE_INERTIA } from './claims.ts';
import { pumpPressure } from '../pumping.ts';
import { reynoldsNumbers } from '../channel-flow.ts';
import type { SolvedNetwork } from '../types.ts';

type Solved = Pick<SolvedNetwork, 'design' | 'layout' | 'solution'>;

/**
 * Reynolds numbers: above the first, inertia is worth a figure; above the second, flow in a pipe or duct may turn
 * turbulent.
 */
const [DOUBTFUL_REYNOLDS, TURBULENT_REYNOLDS] = [1, 2000];
const ATMOSPHERE = 101325;
const MOST_LISTED = 20;

export const regimeWarnings = (solved: Solved, inertia: number): Warning[] => [
  ...vacuumWarnings(solved),
  ...tubingWarnings(solved),
  ...reynoldsWarnings(solved, inertia),
];

function partAt({ layout }: Solved, terminal: number): { parts: string[]; at: Warning['at'] } {
  const { element, centre } = layout.terminals[terminal];
  return { parts: [layout.parts[layout.elements[element].part].part.id], at: centre };
}

/** The terminal with the greatest value above `floor`, or −1. */
const highestAbove = (values: Float64Array, floor: number): number =>
  values.reduce((best, value, terminal) => (value > (values[best] ?? floor) ? terminal : best), -1);

/** Turbulence changes everything, even in a straight. */
export const withTurbulence = ({ design, layout, solution }: Solved, inertia: number): number =>
  highestAbove(reynoldsNumbers(design, layout, solution), TURBULENT_REYNOLDS) < 0 ? inertia : Math.max(1, inertia);

function reynoldsWarnings(solved: Solved, inertia: number): Warning[] {
  const numbers = reynoldsNumbers(solved.design, solved.layout, solved.solution);
  const worst = highestAbove(numbers, inertia < NOTABLE_INERTIA ? DOUBTFUL_REYNOLDS : 0);
  if (worst < 0) return [];
  const place = partAt(solved, worst);
  const fault = `The Reynolds number reaches ${formatNumber(numbers[worst], 3)} in "${place.parts[0]}"`;
  const effect =
    numbers[worst] > TURBULENT_REYNOLDS
      ? 'The flow there may be turbulent, and then none of these numbers holds.'
      : inertia > 0
        ? `Inertia, which is left out, could change pressures and flows by ${inertiaText(inertia)}.`
        : 'Inertia does not change developed flow in straight channels.';
  return [
    { code: 'reynolds', message: `${fault}. ${effect}`, ...place, ...(inertia < NOTABLE_INERTIA && { minor: true }) },
  ];
}

function placedPumps({ design, layout }: Solved): { name: string; pump: Pump; terminal: number }[] {
  return pumpsOf(design).flatMap(([name, pump]) => {
    const terminal = layout.terminalOf.get(name);
    return terminal === undefined ? [] : [{ name, pump, terminal }];
  });
}

function vacuumWarnings(solved: Solved): Warning[] {
  const { design, layout, solution } = solved;
  const suctions = solution.pressures.map((pressure) => -pressure);
  for (const { pump, terminal } of placedPumps(solved)) {
    const atPump = pumpPressure(pump, solution.pressures[terminal], solution.flows[terminal], design.fluid.viscosity);
    suctions[terminal] = Math.max(suctions[terminal], -atPump);
  }
  const worst = highestAbove(suctions, ATMOSPHERE);
  if (worst < 0) return [];
  const place = partAt(solved, worst);
  const pressure = formatQuantity(-suctions[worst], 'pressure', { unit: design.view?.units?.pressure, digits: 3 });
  const fault = `The pressure falls to ${pressure} at ${layout.terminals[worst].name || `"${place.parts[0]}"`}, which is below a full vacuum`;
  return [
    {
      code: 'vacuum',
      message: `${fault}. The liquid would boil or draw in air. Push it from the inlet, or lower the flow.`,
      ...place,
    },
  ];
}

function tubingWarnings(solved: Solved): Warning[] {
  const { design, layout, solution } = solved;
  const { fluid } = design;
  const warnings = placedPumps(solved).flatMap(({ name, pump: { tubing }, terminal }): Warning[] => {
    // ρ·U·bore/µ, with U = 4Q/(π·bore²)
    const reynolds = tubing
      ? (4 * fluid.density * Math.abs(solution.flows[terminal])) /
        (Math.PI * fluid.viscosity * tubing.bore * METRES_PER_MICRON)
      : 0;
    if (!(reynolds > TURBULENT_REYNOLDS)) return [];
    const fault = `The Reynolds number is ${formatNumber(reynolds, 2)} in the tubing at ${name}, so its flow is no longer laminar`;
    const message = `${fault}, and it resists more than is shown. Use a wider bore or a lower flow.`;
    return [{ code: 'tubing-reynolds', message, ports: [name], at: layout.terminals[terminal].centre }];
  });
  return warnings.slice(0, MOST_LISTED);
}

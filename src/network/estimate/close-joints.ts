import type { Layout } from '../../design/layout/types.ts';
import { mix } from '../../geometry/point.ts';
import { type Facing, jointErrors } from './joints.ts';
import { oppositeOf } from '../circuit/runs.ts';
import type { Scales } from './scales.ts';
import { sensitivityOf } from './sensitivity.ts';
import type { CloseJoint, SolvedNetwork } from '../types.ts';

/** Lengths that mend a joint are given in steps of this many widths. */
const MENDING_STEP = 0.25;

function scaledTo(total: number, shares: readonly number[]): number[] {
  const factor = total / shares.reduce((sum, share) => sum + share, 0);
  return shares.map((share) => share * factor);
}

/** The largest share that each joint may keep, if all are to sum to `budget`. */
function allowance(shares: readonly number[], budget: number): number {
  const rising = Float64Array.from(shares).sort();
  let left = budget;
  let kept = 0;
  while (kept < rising.length - 1 && rising[kept] * (rising.length - kept) <= left) left -= rising[kept++];
  return left / (rising.length - kept);
}

/** The joints to mend, if their `total` relative error is to fall within the design's accuracy. Worst first. */
export function findCloseJoints(
  network: SolvedNetwork,
  scales: Scales,
  facings: readonly Facing[],
  total: number,
): CloseJoint[] {
  const { design, layout } = network;
  if (total <= design.accuracy) return [];
  const sensitivity = sensitivityOf(network, scales);
  const weightOf = (facing: Facing): number =>
    jointErrors(facing, facing.gap).reduce(
      (sum, error, side) => sum + error * sensitivity[facing.sides[side].terminal],
      0,
    );
  const shares = scaledTo(total, facings.map(weightOf));
  const allowed = allowance(shares, design.accuracy);
  const close = facings.flatMap((facing, i): CloseJoint[] => {
    if (shares[i] <= allowed) return [];
    const { terminal } = facing.sides[0];
    const far = facing.sides[1].terminal;
    const at = mix(layout.terminals[terminal].centre, layout.terminals[far].centre, 0.5);
    const extraLength = mendingLength(facing, allowed / shares[i]);
    return [
      { terminal, at, parts: partsBetween(layout, terminal, far), gap: facing.gap, extraLength, error: shares[i] },
    ];
  });
  return close.sort((a, b) => b.error - a.error);
}

function mendingLength(facing: Facing, reduction: number): number {
  const sizeOf = ([first, second]: readonly number[]): number => first + second;
  const goal = reduction * sizeOf(jointErrors(facing, facing.gap));
  let steps = 1;
  while (sizeOf(jointErrors(facing, facing.gap + steps * MENDING_STEP * facing.width)) > goal) steps++;
  return steps * MENDING_STEP * facing.width;
}

/** The ids of the parts from one terminal to the one that it faces. */
function partsBetween(layout: Layout, from: number, to: number): string[] {
  const { terminals, elements, mates } = layout;
  const passed = [from];
  for (let entry = mates[from]; entry !== to; entry = mates[oppositeOf(layout, entry)]) passed.push(entry);
  const ids = [...passed, to].map((terminal) => layout.parts[elements[terminals[terminal].element].part].part.id);
  return [...new Set(ids)];
}

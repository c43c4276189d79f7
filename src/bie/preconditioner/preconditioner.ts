import { DenseSystem } from '../../numerics/dense.ts';
import { ORDER } from '../../numerics/gauss.ts';
import type { LinearMap } from '../../numerics/gmres.ts';
import { fillCoarseMatrix } from './coarse-matrix.ts';
import { type Patch, PATCH_UNKNOWNS, patchBasis, patchesOf } from './coarse-space.ts';
import type { RankOneTerm } from '../operator/completion.ts';
import type { DoubleLayer } from '../operator/double-layer.ts';
import type { Vertex } from '../panels/boundary.ts';
import { vertexOf, type MeshPanel } from '../panels/panel.ts';
import { PANEL_BYTES, PANEL_VALUES } from '../panels/panel-records.ts';

interface CornerSystem {
  panels: number[];
  system: DenseSystem;
}

/** The most panels in one corner's system. */
const MOST_IN_GROUP = 20;

/**
 * How far from a corner its system extends, in thicknesses of the channel. It is further for a thin wedge, whose sides
 * stay close.
 */
function reachOf({ turn }: Vertex): number {
  const opening = Math.PI - Math.abs(turn);
  return opening < 0.9 ? 0.7 / opening : 0.2;
}

/** For each sharp corner, the panels on both sides that are close to it. */
function cornerGroups(panels: readonly MeshPanel[]): number[][] {
  const groups = new Map<Vertex, number[]>();
  const away = (i: number): number => panels[i].start * panels[i].edge.length;
  panels.forEach((panel, i) => {
    const vertex = vertexOf(panel);
    if (vertex.sharp && away(i) <= reachOf(vertex) * panel.thickness)
      groups.set(vertex, [...(groups.get(vertex) ?? []), i]);
  });
  return [...groups.values()].map((group) => group.sort((a, b) => away(a) - away(b)).slice(0, MOST_IN_GROUP));
}

/** For each sharp corner, the LU factors of the equation restricted to the panels around it. */
function cornerSystems({ layer, roots }: PreconditionerSetting): CornerSystem[] {
  const { space } = layer;
  return cornerGroups(layer.panels).map((group) => {
    const system = new DenseSystem(space, group.length * PANEL_VALUES);
    const entries = system.entries();
    group.forEach((target, t) =>
      group.forEach((source, s) => {
        const address = layer.block(target, source);
        const block = space.doubles(address, PANEL_VALUES ** 2);
        for (let i = 0; i < PANEL_VALUES; i++) {
          const row = (t * PANEL_VALUES + i) * system.order + s * PANEL_VALUES;
          for (let j = 0; address && j < PANEL_VALUES; j++) {
            entries[row + j] =
              (block[j * PANEL_VALUES + i] * roots[target * PANEL_VALUES + i]) / roots[source * PANEL_VALUES + j];
          }
          if (s === t)
            layer
              .ownEntries(target * PANEL_VALUES + i)
              .forEach((entry, axis) => (entries[row + (i % ORDER) + axis * ORDER] += entry));
        }
      }),
    );
    system.factor();
    return { panels: group, system };
  });
}

function factorCoarse(setting: PreconditionerSetting, patches: readonly Patch[], basis: number): void {
  const { layer, terms, roots, coarse: system, onProgress } = setting;
  const { space, length } = layer;
  space.scoped(() => {
    const [trial, test] = [space.allocate(PATCH_UNKNOWNS * length), space.allocate(PATCH_UNKNOWNS * length)];
    const [scaled, trials, tests] = [basis, trial, test].map((address) =>
      space.doubles(address, PATCH_UNKNOWNS * length),
    );
    for (let i = 0; i < scaled.length; i++) {
      trials[i] = scaled[i] / roots[i % length];
      tests[i] = scaled[i] * roots[i % length];
    }
    fillCoarseMatrix({ layer, patches, trial, test, system }, terms, (fraction) => onProgress(fraction / 2));
  });
  system.factor((fraction) => onProgress((1 + fraction) / 2));
}

export interface PreconditionerSetting {
  layer: DoubleLayer;
  terms: readonly RankOneTerm[];
  /** The square roots of the nodes' weights, by which GMRES's vectors are scaled. */
  roots: Float64Array;
  /** Filled and factored on first use. Splitting panels hardly changes it, so it serves every round. */
  coarse: DenseSystem;
  onProgress: (fraction: number) => void;
}

/**
 * A two-level preconditioner. The part of a residual that the patches' polynomials span is solved with the coarse
 * matrix, which removes the slow convergence of long channels. On the rest the operator is nearly σ/2, so that is
 * doubled, except at sharp corners, where each corner's own system is solved.
 */
export function preconditionerOf(setting: PreconditionerSetting): LinearMap {
  const { layer, roots, coarse } = setting;
  const { space, length } = layer;
  const { dot, addMultiple } = space.exports;
  const patches = patchesOf(layer);
  const basis = patchBasis(layer, patches, roots);
  if (!coarse.factored) factorCoarse(setting, patches, basis);
  const corners = cornerSystems(setting);
  const eachFunction = (visit: (unknown: number, vector: number, offset: number, size: number) => void): void =>
    patches.forEach(({ first, end }, patch) => {
      const offset = first * PANEL_BYTES;
      for (let k = 0; k < PATCH_UNKNOWNS; k++)
        visit(patch * PATCH_UNKNOWNS + k, basis + 8 * k * length + offset, offset, (end - first) * PANEL_VALUES);
    });

  return (input, output, count) => {
    for (let k = 0; k < count; k++) {
      const [residual, result] = [input + 8 * k * length, output + 8 * k * length];
      const [values, weights] = [space.doubles(result, length).fill(0), coarse.values()];
      // Double the residual, less its projection on the coarse space.
      addMultiple(result, 2, residual, length);
      eachFunction((unknown, vector, offset, size) => {
        weights[unknown] = dot(vector, residual + offset, size);
        addMultiple(result + offset, -2 * weights[unknown], vector, size);
      });
      // At each corner, replace the doubling by the local solve.
      for (const { panels, system } of corners) {
        const local = system.values();
        panels.forEach((panel, i) =>
          local.set(values.subarray(panel * PANEL_VALUES, (panel + 1) * PANEL_VALUES), i * PANEL_VALUES),
        );
        system.solve();
        panels.forEach((panel, i) => {
          for (let j = 0; j < PANEL_VALUES; j++) values[panel * PANEL_VALUES + j] = local[i * PANEL_VALUES + j] / 2;
        });
      }
      // Add the coarse solution.
      coarse.solve();
      eachFunction((unknown, vector, offset, size) => addMultiple(result + offset, weights[unknown], vector, size));
    }
  };
}

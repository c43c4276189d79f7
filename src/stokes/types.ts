import type { SolveStats } from '../bie/types.ts';
import type { Placement } from '../geometry/placement.ts';
import type { Region } from '../geometry/regions/region.ts';
import type { Lead } from './core/leads.ts';
import type { DuctMatch } from './match/match.ts';
import type { Potential } from '../bie/evaluation/potential.ts';

export interface FlowModel {
  /** In µm. Without it the flow is planar. */
  depth?: number;
  accuracy: number;
}

export interface PlanOptions {
  /**
   * The basis flows to solve for, each a list of port inflows that sum to zero.
   * By default basis flow k enters at port k + 1 and leaves at port 0.
   */
  drives?: readonly (readonly number[])[];
  /** With a depth, false keeps the depth-averaged equation's own values instead of matching them to the exact duct. */
  matchDuct?: boolean;
}

/**
 * A part without its arms, size and placement: all that the integral equation depends on. Plain data, so it can be sent
 * to a worker.
 */
export interface CoreTask {
  /** Equal keys have equal solutions. It includes the solver's version. */
  key: string;
  /**
   * Each port has an arm one width long, so it lies that far beyond the first feature: the place where its straight
   * channel ends. The narrowest port is one unit wide, or port 0 if there are `drives`.
   */
  region: Region;
  depth?: number;
  accuracy: number;
  drives?: readonly (readonly number[])[];
  /**
   * For each port, a lower bound on its real arm, in its widths. Given only if an arm is so short that the solve may
   * need to be finer.
   */
  stubs?: readonly number[];
}

/** How a part's answer follows from its core's. Plain data, cheap to make. */
export interface PartPlan {
  region: Region;
  model: FlowModel;
  options: PlanOptions;
  /** Null for a straight channel, which is analytic. */
  task: CoreTask | null;
  /** For each port, the straight length in µm between it and the first feature. A straight has its length at both. */
  arms: number[];
  /** How far, in widths, the arms' walls stray from the exactly straight channels that replace them. */
  drift: number;
  /** Takes the core's coordinates, once multiplied by `size` µm, to the part's. */
  placement: Placement;
  size: number;
  /** The core's number for each of the part's ports. */
  corePorts: number[];
}

/** The flow across one port's lead, a little beyond the first feature. */
export interface LeadSection {
  /** From the first feature, in port widths. */
  distance: number;
  /** Quadrature nodes in (−½, ½), symmetric about 0, and their weights, which sum to 1. */
  across: Float64Array;
  weights: Float64Array;
  /** For each basis flow, the velocity less the developed profile, times the port's width, per unit flow. */
  along: Float64Array[];
  sideways: Float64Array[];
}

/**
 * A solved core. Plain data, so it can be sent from a worker or stored in IndexedDB. Outside src/stokes, read only
 * `key` and `stats`.
 */
export interface CoreSolution {
  key: string;
  stats: SolveStats;
  potential: Potential;
  leads: Lead[];
  /** The core's flows, as port inflows. All that follows is by the core's flows and ports, in its units. */
  drives: readonly (readonly number[])[];
  /**
   * [flow][port]: the developed pressure at the first feature, and the stream function on the lead's right wall,
   * looking out.
   */
  pressures: number[][];
  streams: number[][];
  sections: LeadSection[];
  narrowestGap: number;
  /** Null for planar flow. */
  match: DuctMatch | null;
  /** The estimated relative error of `pressures`. */
  error: number;
}

/** A part as the network sees it, for unit viscosity, in SI. */
export interface PartResponse {
  /** pressures[k][j]: the pressure at port j, less that at port 0, in basis flow k. */
  pressures: number[][];
  /** A bound on the relative error of `pressures`, from the discretisation and any shortened lead. */
  error: number;
  /** By port. Empty for a straight. */
  sections: LeadSection[];
  /** In µm: the least distance between two different walls. */
  narrowestGap: number;
  /** With a depth, how far the depth-averaged model may lie from 3D flow, relative. Otherwise 0. */
  modelError: number;
}

import { curveLength } from '../../geometry/curves/curve.ts';
import { type Arrangement, OUTSIDE } from '../../geometry/boolean/arrangement.ts';
import { type Size, sizeOf } from '../../geometry/curves/lines-and-arcs.ts';
import { addTo } from '../../geometry/boolean/graph.ts';
import type { Outline } from './outlines.ts';

/**
 * An outline that holds a shape and is this many times broader than it is a border, such as the chip's edge, even if
 * the two touch.
 */
const BORDER_BREADTH = 4;
/**
 * An open line between two faces only divides a channel, and is no wall, if it is no longer than this many breadths of
 * the channel.
 */
const DIVIDER_BREADTHS = 2.6;
/** This many equal islands in one outline make an array of pillars. */
const FEWEST_PILLARS = 3;

/** Decides which faces of a drawing are fluid, given one that is. */
export class FluidFinder {
  private readonly arrangement: Arrangement;
  private readonly outlines: readonly Outline[];
  /** For each outline, those in which it is an island. */
  private readonly hosts: number[][];
  private readonly sizes: Size[];
  /** For each face, whether a line that belongs to no closed outline lies on its border. */
  private readonly hasOpenLines: boolean[];

  constructor(arrangement: Arrangement, outlines: readonly Outline[]) {
    this.arrangement = arrangement;
    this.outlines = outlines;
    this.hosts = this.findHosts();
    this.hasOpenLines = arrangement.faces.map((_, face) => this.ownersAround(face).some((owner) => owner < 0));
    this.sizes = arrangement.faces.map((_, face) => sizeOf(arrangement.loopsAround(new Set([face]))));
  }

  /**
   * The faces that form one connected fluid with the face `seed`. Overlapping shapes are united, and shapes inside them
   * are islands.
   */
  facesWith(seed: number): Set<number> {
    const borders = this.bordersAround(seed);
    const covered = this.arrangement.faces.map((_, face) => this.isCovered(face, borders));
    const [fluid, solid] = [new Set([seed]), new Set([OUTSIDE])];
    for (const face of fluid) {
      for (const [beyond, contact] of this.contactsOf(face)) {
        if (covered[face] && covered[beyond]) fluid.add(beyond);
        else if (!solid.has(beyond) && !fluid.has(beyond))
          (this.isDivider(face, beyond, contact, covered) ? fluid : solid).add(beyond);
      }
    }
    return fluid;
  }

  /** For each outline, those that enclose it without touching it, and those of which it is a pillar. */
  private findHosts(): number[][] {
    const { edges, faces, faceOf } = this.arrangement;
    const [ownersAt, edgesOf] = [new Map<number, number[]>(), new Map<number, number[]>()];
    edges.forEach(({ from, to, owners }, edge) => {
      for (const { owner } of owners) {
        addTo(ownersAt, from, owner);
        addTo(ownersAt, to, owner);
        addTo(edgesOf, owner, edge);
      }
    });
    const touched = this.outlines.map(
      (_, outline) =>
        new Set(
          edgesOf
            .get(outline)
            ?.flatMap((edge) => [...ownersAt.get(edges[edge].from)!, ...ownersAt.get(edges[edge].to)!]),
        ),
    );
    const hosts = touched.map((others, outline) => {
      const edge = edgesOf.get(outline)?.[0];
      return edge === undefined
        ? []
        : [...faces[faceOf[2 * edge]].windings.keys()].filter((other) => !others.has(other));
    });
    // A pillar that touches the wall looks like a well that overlaps it. It counts as a pillar if several islands have
    // its area and perimeter.
    const likeness = (outline: number, host: number): string => {
      const { area, perimeter } = this.outlines[outline];
      return `${host} ${area.toPrecision(3)} ${perimeter.toPrecision(3)}`;
    };
    const pillars = new Map<string, number[]>();
    hosts.forEach((around, outline) => around.forEach((host) => addTo(pillars, likeness(outline, host), outline)));
    const isPillarOf = (outline: number, host: number): boolean =>
      (pillars.get(likeness(outline, host))?.length ?? 0) >= FEWEST_PILLARS;
    return hosts.map((around, outline) => [
      ...around,
      ...[...touched[outline]].filter((other) => isPillarOf(outline, other)),
    ]);
  }

  /** The outlines whose edges lie on a face's border. Open lines are negative. */
  private ownersAround(face: number): number[] {
    const { faces, edges } = this.arrangement;
    return faces[face].border.flatMap((half) => edges[half >> 1].owners.map(({ owner }) => owner));
  }

  /** The outlines round the seed that are not fluid themselves: the edge of the chip, the wafer, a frame. */
  private bordersAround(seed: number): Set<number> {
    const { outlines, arrangement } = this;
    const around = [...arrangement.faces[seed].windings.keys()].sort((a, b) => outlines[a].area - outlines[b].area);
    if (!around.length) return new Set();
    const [inner] = around;
    const broader = (outline: number, than: number): boolean => outlines[outline].breadth > BORDER_BREADTH * than;
    const apart = !this.ownersAround(seed).includes(inner);
    if (this.hasOpenLines[seed] && (apart || broader(inner, this.sizes[seed].breadth))) return new Set(around);
    const shared = (outline: number): number =>
      arrangement.faces.reduce(
        (sum, { windings }, i) => sum + (windings.has(inner) && windings.has(outline) ? this.sizes[i].area : 0),
        0,
      );
    const holds = (outline: number): boolean =>
      broader(outline, outlines[inner].breadth) && shared(outline) > outlines[inner].area / 2;
    return new Set(
      around.filter((outline) => !outlines[outline].solid && (this.hosts[inner].includes(outline) || holds(outline))),
    );
  }

  /** Whether a face is inside a shape that is not a border, and outside all of that shape's islands. */
  private isCovered(face: number, borders: ReadonlySet<number>): boolean {
    const shapes = [...this.arrangement.faces[face].windings.keys()].filter((outline) => !borders.has(outline));
    const islands = shapes.filter(
      (outline) => !this.outlines[outline].solid && this.hosts[outline].some((host) => !borders.has(host)),
    );
    const showing = shapes.filter(
      (shape) => !islands.includes(shape) && !islands.some((island) => this.hosts[island].includes(shape)),
    );
    return showing.length > 0 && this.ownersAround(face).some((owner) => owner >= 0);
  }

  /** The length of border shared with each neighbour. */
  private contactsOf(face: number): Map<number, number> {
    const contacts = new Map<number, number>();
    for (const half of this.arrangement.faces[face].border) {
      const beyond = this.arrangement.across(half);
      contacts.set(beyond, (contacts.get(beyond) ?? 0) + curveLength(this.arrangement.edges[half >> 1].curve));
    }
    return contacts;
  }

  /**
   * Whether the line between two faces only divides the fluid. Open lines do not say which side is fluid, so a short
   * one across a channel is taken as a divider, and a long one as a wall.
   */
  private isDivider(face: number, beyond: number, contact: number, covered: readonly boolean[]): boolean {
    const [here, there] = [this.sizes[face], this.sizes[beyond]];
    const breadth = covered[beyond] ? here.breadth : Math.min(here.breadth, there.breadth);
    const short = contact <= DIVIDER_BREADTHS * breadth && contact < 0.75 * Math.min(here.perimeter, there.perimeter);
    return short && [face, beyond].every((each) => covered[each] || this.hasOpenLines[each]);
  }
}

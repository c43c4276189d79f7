import { compose, IDENTITY, invert, type Placement } from '../../geometry/placement.ts';
import { scale } from '../../geometry/point.ts';
import { placePort, type Port } from '../../geometry/regions/region.ts';
import type { Body, PartGeometry, Segment, SegmentPort } from '../types.ts';

/** The placement that brings `port` face to face with `target`, mirrored if `flip`. */
export const dockingOf = (port: Port, target: Port, flip = false): Placement =>
  compose(
    { at: target.centre, turn: scale(target.outward, -1), flip },
    invert({ at: port.centre, turn: port.outward, flip: false }),
  );

/** Builds a part from bodies, each attached by its first port to one that is still open. */
export class PartBuilder {
  private readonly segments: Segment[] = [];
  private readonly links: [SegmentPort, SegmentPort][] = [];

  /** Adds a body with its first port joined to `to`, or placed at `start` if there is none. Returns its ports. */
  add(body: Body, to: SegmentPort | undefined, flip = false, start = IDENTITY): SegmentPort[] {
    const segment = this.segments.length;
    this.segments.push({ body, placement: to ? dockingOf(body.ports[0], this.portAt(to), flip) : { ...start, flip } });
    if (to) this.links.push([to, { segment, port: 0 }]);
    return body.ports.map((_, port) => ({ segment, port }));
  }

  finish(ports: Record<string, SegmentPort>): PartGeometry {
    const { segments, links } = this;
    return {
      segments,
      links,
      ports: Object.entries(ports).map(([name, where]) => ({ ...this.portAt(where), ...where, name })),
    };
  }

  private portAt({ segment, port }: SegmentPort): Port {
    const { body, placement } = this.segments[segment];
    return placePort(placement, body.ports[port]);
  }
}

export const FIRST_PORT: SegmentPort = { segment: 0, port: 0 };

export const singleBody = (body: Body): PartGeometry => ({
  segments: [{ body, placement: IDENTITY }],
  links: [],
  ports: body.ports.map((each, port) => ({ ...each, segment: 0, port })),
});

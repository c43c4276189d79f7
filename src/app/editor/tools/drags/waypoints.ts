import { setWaypoints, waypointsOf } from '../../../../design/edits/route.ts';
import type { PlacedPart } from '../../../../design/layout/types.ts';
import { placePoint } from '../../../../geometry/placement.ts';
import { distance, type Point } from '../../../../geometry/point.ts';
import { useEditor } from '../../../state/editor.ts';
import { roundPoint } from '../../../viewport/steps.ts';
import type { Drag } from '../../tool.ts';

function dragAmong({ part }: PlacedPart, index: number, replaced: number): Drag {
  return {
    move({ world }) {
      const { camera, updateGesture } = useEditor.getState();
      updateGesture((design) =>
        setWaypoints(design, part.id, waypointsOf(part).toSpliced(index, replaced, roundPoint(world, camera.scale))),
      );
    },
  };
}

export const waypointDrag = (route: PlacedPart, index: number): Drag => dragAmong(route, index, 1);

/** Adds a waypoint to a channel and drags it. It goes between the two waypoints where it adds the least length. */
export function newWaypointDrag(route: PlacedPart, at: Point): Drag {
  const [first, last] = route.geometry.ports.map((port) => placePoint(route.placement, port.centre));
  const stops = [first, ...waypointsOf(route.part), last];
  const detours = stops
    .slice(1)
    .map((next, i) => distance(stops[i], at) + distance(at, next) - distance(stops[i], next));
  return dragAmong(route, detours.indexOf(Math.min(...detours)), 0);
}

export function removeWaypoint({ part }: PlacedPart, index: number): void {
  useEditor.getState().edit((design) => setWaypoints(design, part.id, waypointsOf(part).toSpliced(index, 1)));
}

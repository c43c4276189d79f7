import type { Terminal } from '../../../design/layout/types.ts';
import { visibleBox } from '../../state/camera.ts';
import { boxAround, boxesMeet, openPort, openPortsOf, ownerOf, partsIn, portSpot } from '../../state/spatial.ts';
import { type Scene, showsHandles } from '../targets.ts';

/** Zoomed out, a few pumps still get their labels; more would only hide the drawing. */
const FEW_PUMPS = 12;

/** The open ports in view that are large enough to mark: those with a pump first. */
export function visiblePorts(scene: Scene): Terminal[] {
  const { design, layout, camera } = scene;
  const view = visibleBox(scene, 10);
  const inView = (port: Terminal | undefined): port is Terminal =>
    port !== undefined && boxesMeet(view, boxAround(portSpot(port), 0));
  const pumped = Object.keys(design.boundary)
    .map((name) => openPort(layout, name))
    .filter(inView);
  const large = partsIn(layout, view).filter((placed) => showsHandles(placed, camera.scale));
  return [
    ...pumped.filter((port) => pumped.length <= FEW_PUMPS || showsHandles(ownerOf(layout, port), camera.scale)),
    ...large
      .flatMap((placed) => openPortsOf(layout, placed))
      .filter((port) => inView(port) && !Object.hasOwn(design.boundary, port.name)),
  ];
}

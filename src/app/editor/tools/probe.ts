import type { Point } from '../../../geometry/point.ts';
import { useEditor } from '../../state/editor.ts';
import { partAt } from '../../state/spatial.ts';
import { roundPoint } from '../../viewport/steps.ts';
import type { Tool } from '../tool.ts';

export function pinProbe(at: Point): void {
  const { design, layout, camera, edit, select, setTool } = useEditor.getState();
  const point = [roundPoint(at, camera.scale), at].find((candidate) => partAt(layout, candidate, 0));
  if (!point) return useEditor.setState({ refusal: 'A probe goes inside a channel.' });
  edit(() => ({ ...design, probes: [...design.probes, point] }));
  select({ probes: [design.probes.length] });
  setTool('select');
}

export const probeTool: Tool = { click: ({ world }) => pinProbe(world) };

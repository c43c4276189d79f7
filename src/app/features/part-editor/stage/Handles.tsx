import type { Layer as KonvaLayer } from 'konva/lib/Layer';
import 'konva/lib/shapes/Circle';
import 'konva/lib/shapes/Line';
import type { ReactElement, Ref } from 'react';
import { Circle, Layer, Line, Stage } from 'react-konva/lib/ReactKonvaCore';
import { type Projection, toScreen, visibleBox } from '../../../state/camera.ts';
import { boxAround, boxesMeet } from '../../../state/spatial.ts';
import { disc } from '../../../viewport/drawing/context.ts';
import { Paint } from '../../../viewport/drawing/Paint.tsx';
import { type Tokens, useTokens } from '../../../viewport/drawing/tokens.ts';
import { type Draft, edgeCurve, type Item, itemKey } from '../draft/draft.ts';
import type { ToolName } from '../store.ts';
import { pointsAlong } from './Drawing.tsx';
import { HANDLE_RADIUS, isCrowded } from './handle-layer.ts';

/** With more vertices than this in view, only the hovered and the selected one are shown. */
const MOST_DOTS = 300;

/** From the bottom to the top. */
const itemsOf = ({ rings, pillars }: Draft): Item[] => [
  ...rings.flatMap((nodes, ring) => nodes.map((_, index): Item => ({ kind: 'edge', ring, index }))),
  ...pillars.map((_, index): Item => ({ kind: 'pillar', index })),
  ...rings.flatMap((nodes, ring) => nodes.map((_, index): Item => ({ kind: 'vertex', ring, index }))),
];

interface HandleProps {
  projection: Projection;
  draft: Draft;
  item: Item;
  look: 'plain' | 'hovered' | 'selected';
  listening: boolean;
  tokens: Tokens;
}

/** An edge or a pillar can be hit at any time, but is drawn only while it is hovered or selected. */
function Handle({ projection, draft, item, look, listening, tokens }: HandleProps): ReactElement {
  const isLit = look !== 'plain';
  const shared = {
    id: itemKey(item),
    item,
    listening,
    stroke: isLit ? tokens.selection : undefined,
    strokeWidth: 3,
    opacity: look === 'hovered' ? 0.6 : 1,
    perfectDrawEnabled: false,
  };
  if (item.kind === 'edge') {
    const points = pointsAlong(projection, edgeCurve(draft.rings[item.ring], item.index)).flatMap((at) =>
      toScreen(projection, at),
    );
    return <Line {...shared} points={points} hitStrokeWidth={2 * HANDLE_RADIUS} lineCap="round" lineJoin="round" />;
  }
  if (item.kind === 'pillar') {
    const { at, radius } = draft.pillars[item.index];
    const [x, y] = toScreen(projection, at);
    return <Circle {...shared} x={x} y={y} radius={radius * projection.camera.scale} hitStrokeWidth={HANDLE_RADIUS} />;
  }
  const [x, y] = toScreen(projection, draft.rings[item.ring][item.index].at);
  return (
    <Circle
      {...shared}
      x={x}
      y={y}
      radius={HANDLE_RADIUS + (isLit ? 1 : 0)}
      fill={isLit ? tokens.selection : tokens.surface}
      stroke={tokens.selection}
      strokeWidth={isLit ? 3 : 1.5}
      hitStrokeWidth={0}
    />
  );
}

/** The vertices of a crowded draft, as one shape. */
function Dots({ projection, draft }: { projection: Projection; draft: Draft }): ReactElement | null {
  const view = visibleBox(projection);
  const shown = draft.rings.flat().filter(({ at }) => boxesMeet(view, boxAround(at, 0)));
  if (shown.length > MOST_DOTS) return null;
  return (
    <Paint
      draw={(context, { surface, selection }) => {
        for (const { at } of shown) disc(context, toScreen(projection, at), HANDLE_RADIUS, surface, selection);
      }}
    />
  );
}

interface HandlesProps {
  layerRef: Ref<KonvaLayer>;
  projection: Projection;
  draft: Draft;
  tool: ToolName;
  /** The `itemKey` of the item under the pointer. */
  hovered: string | undefined;
  selected: Item | null;
}

/** The draft's vertices, edges and pillars as Konva shapes, to be hit and dragged. */
export function Handles({ layerRef, projection, draft, tool, hovered, selected }: HandlesProps): ReactElement {
  const tokens = useTokens();
  const crowded = isCrowded(draft);
  const selectedKey = selected && itemKey(selected);
  const handles = itemsOf(draft).map((item) => {
    const key = itemKey(item);
    const look = key === selectedKey ? 'selected' : key === hovered ? 'hovered' : 'plain';
    if (crowded && look === 'plain') return null;
    const listening = tool === 'select' || (tool === 'port' && item.kind === 'edge' && item.ring === 0);
    return <Handle key={key} {...{ projection, draft, item, look, listening, tokens }} />;
  });
  return (
    <Stage className="part-editor-handles" {...projection.viewport}>
      <Layer ref={layerRef} visible={tool !== 'outline'}>
        {crowded && <Dots projection={projection} draft={draft} />}
        {handles}
      </Layer>
    </Stage>
  );
}

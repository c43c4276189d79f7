import { distance, type Point } from '../../../../geometry/point.ts';
import { useEditor } from '../../../state/editor.ts';
import { show, type Target, useFeedback } from '../../../state/feedback.ts';
import { panBy } from '../../../viewport/moves.ts';
import type { Press } from '../../../viewport/pointer-tracker.ts';
import { clickTolerance, type ViewportPointer } from '../../../viewport/pointer.ts';
import { commitGesture, rollBack } from '../../edits/gesture.ts';
import type { Drag, Pointer } from '../../tool.ts';
import { panDrag, panTool } from '../../tools/pan.ts';
import { openMenu } from '../../tools/select.ts';
import { activeTool, pointerAt } from '../../tools/tools.ts';
import { focusCanvas, labelAt } from '../surface.ts';

const DOUBLE_CLICK_MS = 400;
const LONG_PRESS_MS = 550;
/** In pixels a frame: how fast a drag beyond the canvas's edge scrolls it, at most. */
const EDGE_SPEED = 14;

/** The pointer with what lies under it, notes and labels included. */
function withTarget({ screen, event }: ViewportPointer): Pointer {
  const note = event.target instanceof Element ? event.target.closest<HTMLElement>('[data-note]') : null;
  if (note) return pointerAt(screen, event, { kind: 'note', index: Number(note.dataset.note) });
  const pointer = pointerAt(screen, event);
  const label = pointer.target.kind === 'canvas' || pointer.target.kind === 'part' ? labelAt(screen) : undefined;
  return label ? { ...pointer, target: label } : pointer;
}

const sameTarget = (a: Target | null, b: Target): boolean => JSON.stringify(a) === JSON.stringify(b);

/** In pixels a frame: the pan that brings a point beyond the canvas's edge towards it. */
function edgeScroll([x, y]: Point): Point {
  const { width, height } = useEditor.getState().viewport;
  const speed = (at: number, size: number): number =>
    Math.max(-EDGE_SPEED, Math.min(EDGE_SPEED, (Math.max(0, -at) - Math.max(0, at - size)) / 4));
  return [speed(x, width), speed(y, height)];
}

interface Held {
  start: Pointer;
  button: number;
  /** Set once the press has become a drag. */
  drag?: Drag;
  panning?: boolean;
  longPressTimer?: number;
  scrollFrame?: number;
}

/** Turns the viewport's presses into the active tool's clicks, double clicks and drags, and opens the context menu. */
export class ToolInput {
  private held: Held | null = null;
  private lastClick = { time: -Infinity, screen: [0, 0] as Point };

  constructor(private readonly cancelPress: () => void) {}

  hover(at: ViewportPointer | null): void {
    useEditor.setState({ cursor: at?.world ?? null });
    if (!at) return show({ hover: null });
    const pointer = withTarget(at);
    const { hover, crosshair } = useFeedback.getState();
    if (crosshair || !sameTarget(hover, pointer.target))
      show({ hover: pointer.touch ? null : pointer.target, crosshair: null });
    activeTool().hover?.(pointer);
  }

  press(at: ViewportPointer): Press {
    focusCanvas();
    getSelection()?.removeAllRanges();
    useEditor.setState({ refusal: null });
    const held: Held = { start: withTarget(at), button: at.event.button };
    if (at.touch) held.longPressTimer = window.setTimeout(() => this.openMenuAtPress(), LONG_PRESS_MS);
    this.held = held;
    return {
      drag: (to) => this.drag(held, to),
      release: ({ screen, event }) => {
        this.letGo(held);
        if (!held.drag) return this.click(held, event.timeStamp);
        held.drag.release?.(pointerAt(screen, event));
        if (held.panning) show({ panning: false });
        else commitGesture();
      },
      cancel: () => {
        this.letGo(held);
        if (held.panning) show({ panning: false });
        else if (held.drag) rollBack();
      },
    };
  }

  /** Ends a press that has not become a drag, and opens the context menu where it is. */
  openMenuAtPress(): void {
    const { held } = this;
    if (!held || held.drag || activeTool() === panTool) return;
    this.cancelPress();
    openMenu(held.start);
  }

  private letGo({ longPressTimer, scrollFrame = 0 }: Held): void {
    clearTimeout(longPressTimer);
    cancelAnimationFrame(scrollFrame);
    this.held = null;
  }

  private drag(held: Held, to: ViewportPointer): void {
    const pointer = pointerAt(to.screen, to.event, { kind: 'canvas' });
    useEditor.setState({ cursor: pointer.world });
    if (!held.drag) {
      held.drag = (held.button === 0 ? activeTool().drag?.(held.start) : undefined) ?? panDrag(held.start);
      held.panning = useFeedback.getState().panning;
      show({ hover: null });
    }
    held.drag.move(pointer);

    cancelAnimationFrame(held.scrollFrame ?? 0);
    const step = edgeScroll(to.screen);
    if (held.panning || (step[0] === 0 && step[1] === 0)) return;
    held.scrollFrame = requestAnimationFrame(() => {
      panBy(useEditor, step);
      this.drag(held, to);
    });
  }

  private click({ start: pointer, button }: Held, time: number): void {
    if (button === 2) return openMenu(pointer);
    if (button !== 0) return;
    const tool = activeTool();
    const isDouble =
      time - this.lastClick.time < DOUBLE_CLICK_MS &&
      distance(pointer.screen, this.lastClick.screen) <= 2 * clickTolerance(pointer);
    this.lastClick = { time: isDouble ? -Infinity : time, screen: pointer.screen };
    if (pointer.touch) useEditor.setState({ cursor: pointer.world });
    if (isDouble && tool.doubleClick) tool.doubleClick(pointer);
    else tool.click?.(pointer);
  }
}

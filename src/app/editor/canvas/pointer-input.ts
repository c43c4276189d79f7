import { distance, type Point } from '../../../geometry/point.ts';
import { useEditor } from '../../state/editor.ts';
import { show, type Target, useFeedback } from '../../state/feedback.ts';
import { panBy } from '../tools/camera-commands.ts';
import { commitGesture, rollBack } from '../tools/gesture.ts';
import { panDrag, panTool } from '../tools/pan.ts';
import { pinch } from '../../viewport/pinch.ts';
import { openMenu } from '../tools/select.ts';
import type { Drag, Pointer } from '../tools/tool.ts';
import { activeTool, pointerAt } from '../tools/tools.ts';
import { labelAt, onSurface } from './surface.ts';

/** In pixels: how far a press may wander and still be a click. */
const slopOf = ({ touch }: Pointer): number => (touch ? 9 : 4);
const DOUBLE_CLICK_MS = 400;
const LONG_PRESS_MS = 550;
/** In pixels a frame: how fast a drag beyond the canvas's edge scrolls it, at most. */
const EDGE_SPEED = 14;

type State =
  | { name: 'idle' }
  | { name: 'pressed'; id: number; start: Pointer; button: number; timer?: number }
  | { name: 'dragging'; id: number; drag: Drag; panning: boolean }
  /** Two fingers are down, or the press was cancelled: nothing more begins until all are lifted. */
  | { name: 'spent' };

const IDLE: State = { name: 'idle' };

function pointerOf(event: MouseEvent): Pointer {
  const screen = onSurface(event);
  const note = event.target instanceof Element ? event.target.closest<HTMLElement>('[data-note]') : null;
  if (note) return pointerAt(screen, event, { kind: 'note', index: Number(note.dataset.note) });
  const pointer = pointerAt(screen, event);
  const label = pointer.target.kind === 'canvas' || pointer.target.kind === 'part' ? labelAt(screen) : undefined;
  return label ? { ...pointer, target: label } : pointer;
}

const sameTarget = (a: Target | null, b: Target): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Turns pointer events into the clicks and drags of the active tool, and two fingers into a pinch. */
export class PointerInput {
  private state = IDLE;
  private readonly fingers = new Map<number, Point>();
  private lastMove: PointerEvent | null = null;
  private lastClick = { time: -Infinity, screen: [0, 0] as Point };
  private scrolling = 0;

  constructor(private readonly surface: HTMLElement) {}

  down(event: PointerEvent): void {
    if (event.target instanceof HTMLTextAreaElement) return;
    // The last press may have ended unseen, under a system menu or in another window.
    if (event.pointerType === 'mouse' && this.state !== IDLE) this.lose(event);
    this.surface.setPointerCapture(event.pointerId);
    if (event.pointerType === 'touch') this.fingers.set(event.pointerId, onSurface(event));
    if (this.fingers.size > 1) return this.cancel();
    if (this.state !== IDLE) return;
    this.surface.focus({ preventScroll: true });
    getSelection()?.removeAllRanges();
    useEditor.setState({ refusal: null });
    const start = pointerOf(event);
    const timer = start.touch ? window.setTimeout(() => this.longPress(start), LONG_PRESS_MS) : undefined;
    this.state = { name: 'pressed', id: event.pointerId, start, button: event.button, timer };
  }

  move(event: PointerEvent): void {
    if (this.fingers.has(event.pointerId)) this.moveFinger(event);
    const { state } = this;
    if (state.name === 'spent' || ('id' in state && state.id !== event.pointerId)) return;
    this.lastMove = event;
    const pointer = state.name === 'idle' ? pointerOf(event) : pointerAt(onSurface(event), event, { kind: 'canvas' });
    useEditor.setState({ cursor: pointer.world });
    if (state.name === 'idle') this.hover(pointer);
    else if (state.name === 'pressed' && distance(pointer.screen, state.start.screen) > slopOf(pointer))
      this.begin(state);
    if (this.state.name !== 'dragging') return;
    this.state.drag.move(pointer);
    if (!this.state.panning) this.scrollAtEdge(pointer.screen);
  }

  up(event: PointerEvent): void {
    this.fingers.delete(event.pointerId);
    const { state } = this;
    if ('id' in state && state.id !== event.pointerId) return;
    this.enter(this.fingers.size > 0 ? { name: 'spent' } : IDLE);
    if (state.name === 'pressed') this.click(state.start, state.button, event.timeStamp);
    if (state.name !== 'dragging') return;
    state.drag.release?.(pointerAt(onSurface(event), event));
    if (state.panning) show({ panning: false });
    else commitGesture();
  }

  /** Rolls back whatever the press has done. */
  cancel(): void {
    if (this.state.name === 'dragging') {
      if (this.state.panning) show({ panning: false });
      else rollBack();
    }
    this.enter({ name: 'spent' });
  }

  lose(event: PointerEvent): void {
    this.cancel();
    this.up(event);
  }

  leave(): void {
    if (this.state !== IDLE) return;
    this.lastMove = null;
    useEditor.setState({ cursor: null });
    show({ hover: null });
  }

  /** The drawing has moved under a still pointer. */
  repeat(): void {
    if (this.lastMove && this.fingers.size === 0) this.move(this.lastMove);
  }

  /** The browser's own menu is replaced. On a Mac it is also asked for by a click with Ctrl. */
  contextMenu(event: MouseEvent): void {
    if (event.target instanceof HTMLTextAreaElement) return;
    event.preventDefault();
    if (event.ctrlKey && this.state.name === 'pressed') this.longPress(this.state.start);
  }

  get busy(): boolean {
    return this.state.name === 'pressed' || this.state.name === 'dragging';
  }

  private enter(state: State): void {
    if (this.state.name === 'pressed') clearTimeout(this.state.timer);
    cancelAnimationFrame(this.scrolling);
    this.state = state;
  }

  private moveFinger(event: PointerEvent): void {
    const before = [...this.fingers.values()];
    this.fingers.set(event.pointerId, onSurface(event));
    if (this.fingers.size === 2) pinch(before, [...this.fingers.values()]);
  }

  private hover(pointer: Pointer): void {
    const { hover, crosshair } = useFeedback.getState();
    if (crosshair || !sameTarget(hover, pointer.target))
      show({ hover: pointer.touch ? null : pointer.target, crosshair: null });
    activeTool().hover?.(pointer);
  }

  private begin({ id, start, button }: Extract<State, { name: 'pressed' }>): void {
    const drag = (button === 0 ? activeTool().drag?.(start) : undefined) ?? panDrag(start);
    show({ hover: null });
    this.enter({ name: 'dragging', id, drag, panning: useFeedback.getState().panning });
  }

  private click(pointer: Pointer, button: number, time: number): void {
    if (button === 2) return openMenu(pointer);
    if (button !== 0) return;
    const tool = activeTool();
    const again =
      time - this.lastClick.time < DOUBLE_CLICK_MS &&
      distance(pointer.screen, this.lastClick.screen) <= 2 * slopOf(pointer);
    this.lastClick = { time: again ? -Infinity : time, screen: pointer.screen };
    if (pointer.touch) useEditor.setState({ cursor: pointer.world });
    if (again && tool.doubleClick) tool.doubleClick(pointer);
    else tool.click?.(pointer);
  }

  private longPress(start: Pointer): void {
    if (activeTool() === panTool) return;
    this.enter({ name: 'spent' });
    openMenu(start);
  }

  private scrollAtEdge([x, y]: Point): void {
    const { width, height } = useEditor.getState().viewport;
    const speed = (at: number, size: number): number =>
      Math.max(-EDGE_SPEED, Math.min(EDGE_SPEED, (Math.max(0, -at) - Math.max(0, at - size)) / 4));
    const step: Point = [speed(x, width), speed(y, height)];
    cancelAnimationFrame(this.scrolling);
    if (step[0] === 0 && step[1] === 0) return;
    this.scrolling = requestAnimationFrame(() => {
      panBy(step);
      this.move(this.lastMove!);
    });
  }
}

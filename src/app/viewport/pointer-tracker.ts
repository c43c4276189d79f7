import { distance, type Point } from '../../geometry/point.ts';
import type { CameraStore } from '../state/camera-state.ts';
import { pinch } from './moves.ts';
import { clickTolerance, locatePointer, type ViewportPointer } from './pointer.ts';

/** What one press does. It ends with exactly one call, of `release` or of `cancel`. */
export interface Press {
  /** Called for every move, once the pointer has gone too far for a click. */
  drag?(pointer: ViewportPointer): void;
  release?(pointer: ViewportPointer, dragged: boolean): void;
  /** Escape was pressed, a second finger came down, or the browser took the pointer away. */
  cancel?(): void;
}

export interface PointerHandlers {
  press(pointer: ViewportPointer): Press;
  /** Called as a pointer moves with nothing pressed, and with null when it leaves. */
  hover?(pointer: ViewportPointer | null): void;
}

type State =
  | { name: 'idle' }
  | { name: 'pressed'; id: number; start: Point; press: Press; dragged: boolean }
  /** Two fingers are down, or the press was cancelled: nothing begins until every pointer is lifted. */
  | { name: 'blocked' };

/** Turns a surface's pointer events into presses and hovers, and two fingers into a pinch. */
export class PointerTracker {
  private state: State = { name: 'idle' };
  private readonly fingers = new Map<number, Point>();
  private lastMove: PointerEvent | null = null;

  constructor(
    private readonly surface: HTMLElement,
    private readonly store: CameraStore,
    private readonly handlers: PointerHandlers,
  ) {}

  get isPressed(): boolean {
    return this.state.name === 'pressed';
  }

  down(event: PointerEvent): void {
    // The last press may have ended unseen, under a system menu or in another window.
    if (event.pointerType === 'mouse' && this.state.name !== 'idle') this.lose(event);
    this.surface.setPointerCapture(event.pointerId);
    const pointer = this.locate(event);
    if (pointer.touch) this.fingers.set(event.pointerId, pointer.screen);
    if (this.fingers.size > 1) return this.cancel();
    if (this.state.name !== 'idle') return;
    const press = this.handlers.press(pointer);
    this.state = { name: 'pressed', id: event.pointerId, start: pointer.screen, press, dragged: false };
  }

  move(event: PointerEvent): void {
    const { state } = this;
    const pointer = this.locate(event);
    if (this.fingers.has(event.pointerId)) this.moveFinger(event.pointerId, pointer.screen);
    if (state.name === 'blocked' || (state.name === 'pressed' && state.id !== event.pointerId)) return;
    this.lastMove = event;
    if (state.name === 'idle') return this.handlers.hover?.(pointer);
    state.dragged ||= distance(pointer.screen, state.start) > clickTolerance(pointer);
    if (state.dragged) state.press.drag?.(pointer);
  }

  up(event: PointerEvent): void {
    this.fingers.delete(event.pointerId);
    const { state } = this;
    if (state.name === 'pressed' && state.id !== event.pointerId) return;
    this.state = { name: this.fingers.size > 0 ? 'blocked' : 'idle' };
    if (state.name === 'pressed') state.press.release?.(this.locate(event), state.dragged);
  }

  /** Cancels the press, and ignores the pointer until it is lifted. */
  cancel(): void {
    const { state } = this;
    this.state = { name: 'blocked' };
    if (state.name === 'pressed') state.press.cancel?.();
  }

  /** The pointer is gone without having been lifted. */
  lose(event: PointerEvent): void {
    this.cancel();
    this.up(event);
  }

  leave(): void {
    if (this.state.name !== 'idle') return;
    this.lastMove = null;
    this.handlers.hover?.(null);
  }

  /** Reports the last move again, after the drawing has moved under a still pointer. */
  repeatMove(): void {
    if (this.lastMove && this.fingers.size === 0) this.move(this.lastMove);
  }

  private locate(event: PointerEvent): ViewportPointer {
    return locatePointer(this.surface, this.store.getState(), event);
  }

  private moveFinger(id: number, to: Point): void {
    const before = [...this.fingers.values()];
    this.fingers.set(id, to);
    if (this.fingers.size === 2) pinch(this.store, before, [...this.fingers.values()]);
  }
}

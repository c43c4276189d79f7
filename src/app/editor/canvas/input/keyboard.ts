import type { Point } from '../../../../geometry/point.ts';
import { useEditor } from '../../../state/editor.ts';
import { show, useFeedback } from '../../../state/feedback.ts';
import { removeLastWaypoint } from '../../tools/channel.ts';
import { copy, paste } from '../../edits/clipboard.ts';
import { pressArrow, pressEnter, pressEscape } from '../../commands/navigate.ts';
import { type Command, commandFor, COMMANDS } from '../../commands/commands.ts';

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const TAKES_TEXT = 'input:not([type=range], [type=checkbox], [type=radio]), textarea, select, [contenteditable]';

const isIn = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && target.closest(selector) !== null;
const isDialogOpen = (): boolean => document.querySelector('dialog[open]') !== null;

/** What a command means while a channel is being drawn. Other gestures are held by a pointer, and take no commands. */
function whileDrawing(command: Command): (() => void) | undefined {
  if (command === COMMANDS.delete) return removeLastWaypoint;
  const allowed: Command[] = [COMMANDS.nextPort, COMMANDS.previousPort, COMMANDS.select, COMMANDS.undo];
  return allowed.includes(command) ? command.run : undefined;
}

/** Space, Enter and the arrows are used by other controls too, so they act here only while the canvas has the focus. */
function canvasAction({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): (() => void) | undefined {
  const { readOnly, gesture } = useEditor.getState();
  if (ctrlKey || metaKey || altKey) return undefined;
  if (key === ' ') return () => show({ spaceHeld: true });
  if (gesture && !useFeedback.getState().draft) return undefined;
  if (Object.hasOwn(ARROWS, key)) return () => pressArrow(ARROWS[key], shiftKey);
  return key === 'Enter' && !readOnly ? pressEnter : undefined;
}

function actionFor(event: KeyboardEvent, surface: HTMLElement): (() => void) | undefined {
  const { readOnly, gesture } = useEditor.getState();
  const command = commandFor(event);
  if (isIn(event, TAKES_TEXT)) {
    const undoes = command === COMMANDS.undo || command === COMMANDS.redo;
    return undoes && !readOnly && isIn(event, '[data-settled], select') ? command.run : undefined;
  }
  if (event.key === 'Escape') return pressEscape;
  if (!command)
    return event.target === surface || (event.target === document.body && !readOnly) ? canvasAction(event) : undefined;
  if (command.viewOnly) return command.run;
  if (readOnly) return undefined;
  if (!gesture) return command.run;
  return useFeedback.getState().draft ? whileDrawing(command) : undefined;
}

function onClipboard(event: ClipboardEvent): void {
  const { readOnly, gesture, cursor } = useEditor.getState();
  if (readOnly || gesture || isDialogOpen() || document.activeElement?.matches(TAKES_TEXT)) return;
  if (event.type === 'paste') return paste(event.clipboardData?.getData('text/plain') ?? '', cursor);
  const text = getSelection()?.toString() ? undefined : copy(event.type === 'cut');
  if (text === undefined) return;
  event.clipboardData?.setData('text/plain', text);
  event.preventDefault();
}

export function listenToKeys(surface: HTMLElement, signal: AbortSignal): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const action =
      event.defaultPrevented || event.isComposing || isDialogOpen() ? undefined : actionFor(event, surface);
    if (!action) return;
    event.preventDefault();
    action();
  };
  addEventListener('keydown', onKeyDown, { signal });
  addEventListener('keyup', ({ key }) => key === ' ' && show({ spaceHeld: false }), { signal });
  // :focus-visible would frame the canvas at every shortcut, also for someone with a hand on the mouse.
  addEventListener('keydown', ({ key }) => key === 'Tab' && surface.toggleAttribute('data-tabbed', true), { signal });
  addEventListener('pointerdown', () => surface.removeAttribute('data-tabbed'), { signal });
  addEventListener('blur', () => show({ spaceHeld: false }), { signal });
  for (const type of ['copy', 'cut', 'paste'] as const) document.addEventListener(type, onClipboard, { signal });
}

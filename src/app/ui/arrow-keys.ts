import type { KeyboardEvent } from 'react';

/** Moves the focus among a group's buttons with the arrow keys, Home and End. Returns the button that it moved to. */
export function moveFocus(event: KeyboardEvent<HTMLElement>): HTMLButtonElement | undefined {
  const buttons = [...event.currentTarget.querySelectorAll<HTMLButtonElement>('button:enabled')];
  const index = buttons.indexOf(document.activeElement as HTMLButtonElement);
  const [previous, next] = [Math.max(index, 0) - 1, (index + 1) % buttons.length];
  const targets: Record<string, number> = {
    ArrowLeft: previous,
    ArrowUp: previous,
    ArrowRight: next,
    ArrowDown: next,
    Home: 0,
    End: -1,
  };
  if (!(event.key in targets)) return undefined;
  event.preventDefault();
  event.stopPropagation();
  const button = buttons.at(targets[event.key]);
  button?.focus();
  return button;
}

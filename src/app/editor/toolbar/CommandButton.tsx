import type { MouseEvent, ReactElement } from 'react';
import { focusCanvas } from '../canvas/surface.ts';
import { type CommandName, COMMANDS, shortcutOf } from '../commands/commands.ts';
import { IconButton, type IconButtonProps } from '../../ui/controls/Button.tsx';

export function CommandButton({
  name,
  ...rest
}: { name: CommandName } & Omit<IconButtonProps, 'label' | 'name'>): ReactElement {
  const onClick = ({ detail }: MouseEvent): void => {
    // After a pointer's click, Space and the arrow keys should still be the canvas's.
    if (detail > 0) focusCanvas();
    COMMANDS[name].run();
  };
  return <IconButton label={COMMANDS[name].label} shortcut={shortcutOf(name)} onClick={onClick} {...rest} />;
}

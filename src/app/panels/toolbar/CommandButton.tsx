import type { ReactElement } from 'react';
import { type CommandName, COMMANDS, shortcutOf } from '../../tools/shortcuts.ts';
import { IconButton, type IconButtonProps } from '../../ui/Button.tsx';

export function CommandButton({ name, ...rest }: { name: CommandName } & Omit<IconButtonProps, 'label' | 'name'>): ReactElement {
  return <IconButton label={COMMANDS[name].label} shortcut={shortcutOf(name)} onClick={() => COMMANDS[name].run()} {...rest} />;
}

import { Check, ChevronDown, type LucideIcon } from 'lucide-react';
import { type MouseEvent, type ReactElement, useState } from 'react';
import { moveFocus } from '../arrow-keys.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { type Anchor, Popover } from './Popover.tsx';

interface MenuAction {
  label: string;
  onSelect: () => void;
  icon?: LucideIcon;
  shortcut?: string;
  checked?: boolean;
  disabled?: boolean;
}

export type MenuItem = MenuAction | 'separator';

interface MenuProps {
  label: string;
  items: readonly MenuItem[];
  align?: 'start' | 'end';
}

/** A button that opens a menu. With an icon, the label is its tooltip. */
export function Menu({ icon, ...menu }: MenuProps & { icon?: LucideIcon }): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const trigger = {
    'aria-haspopup': 'menu',
    'aria-expanded': anchor !== null,
    onClick: (event: MouseEvent<HTMLElement>) => setAnchor(anchor ? null : event.currentTarget),
  } as const;
  return (
    <>
      {icon ? (
        <IconButton icon={icon} label={menu.label} {...trigger} />
      ) : (
        <Button variant="ghost" {...trigger}>
          {menu.label}
          <ChevronDown className="muted" style={{ width: 13, marginRight: -3 }} />
        </Button>
      )}
      {anchor && <MenuAt anchor={anchor} onClose={() => setAnchor(null)} {...menu} />}
    </>
  );
}

/** An open menu, such as a context menu. */
export function MenuAt({
  label,
  items,
  onClose,
  ...position
}: MenuProps & { anchor: Anchor; onClose: () => void }): ReactElement {
  return (
    <Popover
      role="menu"
      aria-label={label}
      className="menu"
      onClose={onClose}
      onKeyDown={(event) => (event.key === 'Tab' ? onClose() : moveFocus(event))}
      {...position}
    >
      {items.map((item, index) =>
        item === 'separator' ? <hr key={index} /> : <Item key={index} action={item} onClose={onClose} />,
      )}
    </Popover>
  );
}

function Item({ action, onClose }: { action: MenuAction; onClose: () => void }): ReactElement {
  const Icon = action.checked ? Check : action.icon;
  return (
    <button
      type="button"
      role={action.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
      aria-checked={action.checked}
      disabled={action.disabled}
      tabIndex={-1}
      onPointerMove={(event) => event.currentTarget.focus()}
      onClick={() => {
        onClose();
        action.onSelect();
      }}
    >
      <span>{Icon && <Icon />}</span>
      <span className="menu-label">{action.label}</span>
      <span aria-hidden>{action.shortcut}</span>
    </button>
  );
}

import { X } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { IconButton } from '../controls/Button.tsx';
import { Toasts, useToastHost } from './Toasts.tsx';

interface DialogProps {
  title: string;
  onClose: () => void;
  size?: 'small' | 'medium' | 'large' | 'full';
  footer?: ReactNode;
  /** Keys pressed in a dialog come here and go no further, so the canvas's shortcuts do not fire. */
  onKeyDown?: (event: KeyboardEvent) => void;
  children: ReactNode;
}

/** Modal, and open for as long as it is mounted. An element with `data-autofocus` takes the focus. */
export function Dialog({ title, onClose, size = 'medium', footer, onKeyDown, children }: DialogProps): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  const id = useId();
  useToastHost(id);
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    (dialog.querySelector<HTMLElement>('[data-autofocus]') ?? dialog).focus();
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={`dialog ${size}`}
      aria-labelledby={id}
      tabIndex={-1}
      onKeyDown={(event) => {
        event.stopPropagation();
        onKeyDown?.(event);
        if (event.key !== 'Escape' || event.defaultPrevented) return;
        event.preventDefault();
        onClose();
      }}
      onCancel={(event) => {
        if (event.target !== ref.current) return;
        event.preventDefault();
        onClose();
      }}
    >
      <div className="dialog-header">
        <h2 id={id}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <div className="dialog-body">{children}</div>
      {footer && <div className="dialog-footer">{footer}</div>}
      <Toasts host={id} />
    </dialog>
  );
}

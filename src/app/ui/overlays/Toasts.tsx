import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { Button, IconButton } from '../controls/Button.tsx';
import { dismissToast, type Toast, useToasts } from './toast.ts';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

export function useToastHost(host: string): void {
  useEffect(() => {
    useToasts.setState(({ hosts }) => ({ hosts: [...hosts, host] }));
    return () => useToasts.setState(({ hosts }) => ({ hosts: hosts.filter((other) => other !== host) }));
  }, [host]);
}

export function Toasts({ host }: { host?: string }): ReactElement | null {
  const { toasts, hosts } = useToasts();
  if (hosts.at(-1) !== host) return null;
  return (
    <div className="toasts" aria-live="polite">
      {toasts.map((toast) => (
        <Message key={toast.message} toast={toast} />
      ))}
    </div>
  );
}

function Message({ toast }: { toast: Toast }): ReactElement {
  const { message, kind, action } = toast;
  const Icon = ICONS[kind];
  const act = (): void => {
    dismissToast(toast);
    action?.run();
  };
  return (
    <div className={`toast island ${kind}`} role={kind === 'error' ? 'alert' : undefined}>
      <Icon />
      <p className="grow">{message}</p>
      {action && <Button onClick={act}>{action.label}</Button>}
      <IconButton icon={X} label="Dismiss" onClick={() => dismissToast(toast)} />
    </div>
  );
}

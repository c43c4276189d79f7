import { BadgeCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { useEditor } from '../../state/editor.ts';
import { Button, openDialog } from '../../ui/index.ts';

const open = (): void => openDialog(() => import('./VerifyDialog.tsx').then((module) => module.VerifyDialog));

export function VerifyButton(): ReactElement {
  const empty = useEditor((state) => state.design.parts.length === 0);
  return (
    <Button
      variant="ghost"
      icon={BadgeCheck}
      disabled={empty}
      title="Check the answer against a solve of the whole device"
      onClick={open}
    >
      Verify
    </Button>
  );
}

import { Check, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { useSession } from '../../state/storage/session.ts';
import { useSaving } from '../../state/storage/saved-designs.ts';
import { reportStorageFailure } from '../start.ts';
import { Button } from '../../ui/index.ts';

export function SaveState(): ReactElement | null {
  const { record, unsaved } = useSession();
  const { waiting, failure } = useSaving();
  const editsWait = [...waiting.values()].some((write) => !write.viewOnly);
  if (failure && editsWait) {
    return (
      <Button variant="danger" icon={TriangleAlert} onClick={reportStorageFailure}>
        Not saved
      </Button>
    );
  }
  if (unsaved === 'edit' || editsWait) return <span className="shell-saved hint">Saving…</span>;
  if (!record) return null;
  return (
    <span className="shell-saved hint">
      <Check /> Saved in this browser
    </span>
  );
}

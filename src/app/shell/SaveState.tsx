import { Check, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { useSession } from '../storage/session.ts';
import { useShelf } from '../storage/shelf.ts';
import { reportStorageFailure } from '../storage/start.ts';
import { Button } from '../ui/index.ts';

export function SaveState(): ReactElement | null {
  const { record, unsaved } = useSession();
  const { waiting, failure } = useShelf();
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

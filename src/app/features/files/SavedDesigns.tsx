import './saved-designs.css';
import { Copy, FileDown, Trash2 } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { UNTITLED } from './DesignName.tsx';
import { Button, type Closable, Dialog, IconButton, toast, toastError } from '../../ui/index.ts';
import { messageOf } from '../../../base/errors.ts';
import { type Autosave, designOf } from '../../state/storage/autosave-record.ts';
import { downloadDesignText } from './design-file.ts';
import { DesignThumbnail } from './DesignThumbnail.tsx';
import { deleteSaved, openAsNew, openSaved, saveNow, useSession } from '../../state/storage/session.ts';
import { listSaved, queueSave, useSaving } from '../../state/storage/saved-designs.ts';

const nameOf = (record: Autosave): string => String(record.name || UNTITLED);

export function SavedDesigns({ onClose }: Closable): ReactElement {
  const [records, setRecords] = useState<Autosave[] | null>(null);
  const waiting = useSaving((state) => state.waiting);
  const refresh = (): void => void listSaved().then(setRecords);
  useEffect(saveNow, []);
  useEffect(refresh, [waiting]);

  const open = (record: Autosave, asCopy = false): void => {
    try {
      if (asCopy) openAsNew({ ...designOf(record), name: `${nameOf(record)} (copy)` });
      else openSaved(record);
      onClose();
    } catch (error) {
      toast(`“${nameOf(record)}” was not opened. ${messageOf(error)}`, { kind: 'error' });
    }
  };
  const remove = async (record: Autosave): Promise<void> => {
    await deleteSaved(record.id);
    refresh();
    toast(`Deleted “${nameOf(record)}”.`, {
      action: { label: 'Undo', run: () => queueSave({ record, viewOnly: false }) },
    });
  };

  return (
    <Dialog title="Saved designs" onClose={onClose}>
      <p className="hint">
        This browser keeps designs as you edit them. Clearing its data deletes them, so keep files of what matters.
      </p>
      {records?.length === 0 && <p className="saved-empty muted">Nothing is saved yet.</p>}
      <ul className="saved-list">
        {records?.map((record) => (
          <li key={record.id} className="row">
            <Summary record={record} onOpen={() => open(record)} />
            <IconButton icon={Copy} label="Open a copy" onClick={() => open(record, true)} />
            <IconButton
              icon={FileDown}
              label="Save to file"
              onClick={() => downloadDesignText(nameOf(record), record.text)}
            />
            <IconButton icon={Trash2} label="Delete" onClick={() => void remove(record).catch(toastError)} />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

function Summary({ record, onOpen }: { record: Autosave; onOpen: () => void }): ReactElement {
  const isOpen = useSession((state) => state.record?.id === record.id);
  const atRisk = useSaving(
    ({ failure, waiting }) => failure !== null && waiting.get(record.writer)?.viewOnly === false,
  );
  const edited = new Date(record.editedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return (
    <Button variant="ghost" className="saved-summary" onClick={onOpen}>
      <DesignThumbnail record={record} />
      <span className="saved-text">
        <span>{nameOf(record)}</span>
        <span className="hint">
          {record.parts} {record.parts === 1 ? 'part' : 'parts'} · {edited}
        </span>
      </span>
      {atRisk && <span className="notice error">Not stored</span>}
      {isOpen && <span className="notice">Open now</span>}
    </Button>
  );
}

import { FileDown, Image } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { saveFile } from '../files/design-file.ts';
import { Button } from '../../ui/index.ts';
import { editorLink } from './address.ts';
import { CopyField } from './CopyField.tsx';
import { savePicture } from './picture.ts';

/** Mail and chat programs begin to cut links at about this many characters. */
const SAFE_LENGTH = 2000;
/** Chromium opens no longer address. */
const MAX_LENGTH = 2 * 2 ** 20;

export function LinkTab(): ReactElement {
  const [link] = useState(editorLink);
  const length = link.length.toLocaleString('en');
  return (
    <div className="share-tab stack">
      <p className="muted">
        The link holds the whole design and your view of it. Nothing is uploaded, and later edits do not change it.
      </p>
      {link.length > MAX_LENGTH ? (
        <p className="notice error">
          The link would be {length} characters long, which is more than browsers open. Send the file.
        </p>
      ) : (
        <CopyField label="Link to this design" action="Copy link" text={link} />
      )}
      {link.length > SAFE_LENGTH && link.length <= MAX_LENGTH && (
        <p className="notice warning">
          The link is {length} characters long. Some mail programs cut such links, so the file is safer.
        </p>
      )}
      {/^(localhost|127\.|\[::1\])/.test(location.hostname) && (
        <p className="notice">
          Runnel is running on your own computer. The link opens only where it runs at the same address.
        </p>
      )}
      <div className="row">
        <Button icon={Image} onClick={() => void savePicture()}>
          Save picture
        </Button>
        <Button icon={FileDown} onClick={saveFile}>
          Save to file
        </Button>
      </div>
    </div>
  );
}

import { ExternalLink } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { escapeXml } from '../../../formats/svg.ts';
import { useEditor } from '../../state/editor.ts';
import { embedLink } from './address.ts';
import { CopyField } from './CopyField.tsx';
import { SliderEditor } from './SliderEditor.tsx';

const FRAME = 'width="100%" height="520" loading="lazy" style="border: 0"';

export function EmbedTab(): ReactElement {
  const { name = 'Runnel' } = useEditor((state) => state.design);
  const [keepCamera, setKeepCamera] = useState(false);
  const link = embedLink(keepCamera);
  const code = `<iframe src="${escapeXml(link)}" title="${escapeXml(name)}" ${FRAME}></iframe>`;
  return (
    <div className="share-tab stack">
      <p className="muted">
        Put the live flow on a course page. Readers can look around and move your sliders, but cannot edit.
      </p>
      <SliderEditor />
      <div className="row">
        <label className="row grow">
          <input type="checkbox" checked={keepCamera} onChange={(event) => setKeepCamera(event.target.checked)} />
          Keep my zoom, instead of fitting the whole design
        </label>
        <a className="button ghost" href={link} target="_blank" rel="noopener">
          Preview <ExternalLink />
        </a>
      </div>
      <CopyField label="Embed code" action="Copy code" text={code} />
    </div>
  );
}

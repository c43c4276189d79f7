import './share.css';
import { type ReactElement, useState } from 'react';
import { type Closable, Dialog, Tabs } from '../../ui/index.ts';
import { EmbedTab } from './EmbedTab.tsx';
import { LinkTab } from './LinkTab.tsx';

const TABS = [
  { value: 'link', label: 'Link' },
  { value: 'embed', label: 'Embed' },
] as const;

export function ShareDialog({ onClose }: Closable): ReactElement {
  const [tab, setTab] = useState<'link' | 'embed'>('link');
  return (
    <Dialog title="Share" onClose={onClose}>
      <Tabs label="Ways to share" options={TABS} value={tab} onChange={setTab}>
        {tab === 'link' ? <LinkTab /> : <EmbedTab />}
      </Tabs>
    </Dialog>
  );
}

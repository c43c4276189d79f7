import { type ReactElement, useEffect, useState } from 'react';
import { useEditor } from '../../state/editor.ts';

export const UNTITLED = 'Untitled design';

export function DesignName(): ReactElement {
  const name = useEditor((state) => state.design.name ?? '');
  const [typed, setTyped] = useState<string | null>(null);
  useEffect(() => {
    document.title = `${name || UNTITLED} · Runnel`;
  }, [name]);

  const commit = (): void => {
    if (typed !== null && typed.trim() !== name)
      useEditor.getState().edit((design) => ({ ...design, name: typed.trim() || undefined }));
    setTyped(null);
  };
  return (
    <span className="shell-name" data-text={(typed ?? name) || UNTITLED}>
      <input
        aria-label="Design name"
        placeholder={UNTITLED}
        maxLength={200}
        size={1}
        spellCheck={false}
        value={typed ?? name}
        onChange={(event) => setTyped(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === 'Enter') event.currentTarget.blur();
          if (event.key === 'Escape') setTyped(null);
        }}
      />
    </span>
  );
}

import { type ReactElement, type ReactNode, useId } from 'react';
import { moveFocus } from './arrow-keys.ts';
import type { ChoiceProps } from './Segmented.tsx';

/** `children` is the chosen tab's content. */
export function Tabs<Value extends string>(props: ChoiceProps<Value> & { children: ReactNode }): ReactElement {
  const { label, options, value, onChange, children } = props;
  const id = useId();
  return (
    <div className="tabs">
      <div role="tablist" aria-label={label} className="tab-list" onKeyDown={(event) => moveFocus(event)?.click()}>
        {options.map((option) => (
          <button
            key={option.value}
            id={`${id}-${option.value}`}
            type="button"
            role="tab"
            aria-selected={option.value === value}
            tabIndex={option.value === value ? 0 : -1}
            disabled={option.disabled}
            onClick={() => onChange(option.value)}
          >
            {option.label}
          </button>
        ))}
      </div>
      <div key={value} role="tabpanel" aria-labelledby={`${id}-${value}`} tabIndex={0} className="tab-panel">
        {children}
      </div>
    </div>
  );
}

import type { ReactElement } from 'react';
import { moveFocus } from './arrow-keys.ts';

export interface Choice<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
}

export interface ChoiceProps<Value> {
  label: string;
  options: readonly Choice<Value>[];
  value: Value;
  onChange: (value: Value) => void;
}

/** One choice among a few, all in view. */
export function Segmented<Value extends string | number>({ label, options, value, onChange }: ChoiceProps<Value>): ReactElement {
  return (
    <div role="radiogroup" aria-label={label} className="segmented" onKeyDown={(event) => moveFocus(event)?.click()}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          role="radio"
          aria-checked={option.value === value}
          tabIndex={option.value === value ? 0 : -1}
          disabled={option.disabled}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </div>
  );
}

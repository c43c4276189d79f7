import type { ComponentProps, ReactElement } from 'react';
import { moveFocus } from '../arrow-keys.ts';

export interface ChoiceProps<Value> {
  label: string;
  options: readonly { value: Value; label: string; disabled?: boolean }[];
  value: Value;
  onChange: (value: Value) => void;
}

interface Props<Value> extends ChoiceProps<Value> {
  role: 'radiogroup' | 'tablist';
  className: string;
  attributesOf: (value: Value, chosen: boolean) => ComponentProps<'button'>;
}

/** A row of buttons with one chosen. It is one stop for Tab, and the arrow keys choose. */
export function Choices<Value extends string | number>(props: Props<Value>): ReactElement {
  const { label, options, value, onChange, role, className, attributesOf } = props;
  return (
    <div role={role} aria-label={label} className={className} onKeyDown={(event) => moveFocus(event)?.click()}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          tabIndex={option.value === value ? 0 : -1}
          disabled={option.disabled}
          onClick={() => onChange(option.value)}
          {...attributesOf(option.value, option.value === value)}
        >
          {option.label}
        </button>
      ))}
    </div>
  );
}

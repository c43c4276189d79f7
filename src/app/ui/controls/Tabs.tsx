import { type ReactElement, type ReactNode, useId } from 'react';
import { type ChoiceProps, Choices } from './Choices.tsx';

/** `children` is the chosen tab's content. */
export function Tabs<Value extends string>({
  children,
  ...choices
}: ChoiceProps<Value> & { children: ReactNode }): ReactElement {
  const id = useId();
  return (
    <div className="tabs">
      <Choices
        {...choices}
        role="tablist"
        className="tab-list"
        attributesOf={(value, chosen) => ({ id: `${id}-${value}`, role: 'tab', 'aria-selected': chosen })}
      />
      <div
        key={choices.value}
        role="tabpanel"
        aria-labelledby={`${id}-${choices.value}`}
        tabIndex={0}
        className="tab-panel"
      >
        {children}
      </div>
    </div>
  );
}

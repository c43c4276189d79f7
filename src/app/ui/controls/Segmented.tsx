import type { ReactElement } from 'react';
import { type ChoiceProps, Choices } from './Choices.tsx';

/** One choice among a few, all in view. */
export function Segmented<Value extends string | number>(props: ChoiceProps<Value>): ReactElement {
  return (
    <Choices
      {...props}
      role="radiogroup"
      className="segmented"
      attributesOf={(_, chosen) => ({ role: 'radio', 'aria-checked': chosen })}
    />
  );
}

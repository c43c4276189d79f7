import { type ReactElement, type ReactNode, Suspense } from 'react';
import { ErrorBoundary } from '../ui/ErrorBoundary.tsx';
import { Button } from '../ui/index.ts';

/** Keeps one panel's loading, or its failure, from taking the page with it. */
export function Panel({ children }: { children: ReactNode }): ReactElement {
  const failed = (message: string, retry: () => void): ReactElement => (
    <div className="section">
      <p className="notice error" role="alert">
        This panel has stopped: {message}
      </p>
      <Button onClick={retry}>Try again</Button>
    </div>
  );
  return (
    <ErrorBoundary fallback={failed}>
      <Suspense fallback={<p className="section hint">Loading…</p>}>{children}</Suspense>
    </ErrorBoundary>
  );
}

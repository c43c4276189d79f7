import type { Design } from '../../../design/types.ts';

export interface Example {
  /** Also names its thumbnail. */
  id: string;
  title: string;
  about: string;
  toTry: string;
  design(): Design;
}

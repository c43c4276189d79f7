import { expose } from 'comlink';
import { PageApi } from '../live/page-api.ts';

expose(new PageApi());

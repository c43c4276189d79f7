import { expose } from 'comlink';
import { PageApi } from './page-api.ts';

expose(new PageApi());

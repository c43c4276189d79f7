import { singleBody } from '../assembly.ts';
import { straightBody } from '../body.ts';
import { defineKind, lengthField, WIDTH } from '../fields.ts';

export const straight = defineKind({
  label: 'Straight',
  description: 'A straight channel.',
  fields: { width: { ...WIDTH, required: true }, length: { ...lengthField('Length', 600), required: true } },
  build: ({ width, length }) => singleBody(straightBody(width, length)),
});

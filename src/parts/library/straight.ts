import { singleBody } from '../building/builder.ts';
import { straightBody } from '../building/body.ts';
import { defineKind, lengthField, WIDTH } from '../fields.ts';

export const straight = defineKind({
  label: 'Straight',
  description: 'A straight channel.',
  fields: { width: { ...WIDTH, required: true }, length: { ...lengthField('Length', 600), required: true } },
  build: ({ width, length }) => singleBody(straightBody(width, length)),
});

import { InputError } from '../../base/errors.ts';

type Expected =
  'a value' | 'a name in double quotes' | 'a colon' | 'a comma or a closing bracket' | 'the end of the file';

/** Far deeper than any design's brackets go. */
const MAX_NESTING = 64;
const SPACE = /[ \t\n]*/y;
const PLAIN = String.raw`[^"\\\0-\x1f]*`;
const STRING = String.raw`"${PLAIN}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${PLAIN}){0,100000}"`;
const NUMBER = String.raw`-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?`;
const TOKEN = new RegExp(String.raw`[{}[\]:,]|${STRING}|${NUMBER}|true|false|null`, 'y');

function refusal(text: string, offset: number, reason: string): InputError {
  const before = text.slice(0, offset).split('\n');
  return new InputError(
    `The file is not valid JSON at line ${before.length}, column ${before.at(-1)!.length + 1}: ${reason}.`,
  );
}

function unexpected(text: string, offset: number, expected: Expected): InputError {
  if (offset === text.length)
    return refusal(text, offset, `it ends where ${expected} should follow, so it may be cut off`);
  if (text[offset] === '"' && !tokenAt(text, offset))
    return refusal(text, offset, 'this text has no closing quote, or has a stray backslash');
  const [found] = /[\w+.-]+|[^]/u.exec(text.slice(offset, offset + 20))!;
  return refusal(text, offset, `expected ${expected}, but found ${JSON.stringify(found)}`);
}

function tokenAt(text: string, offset: number): string | undefined {
  TOKEN.lastIndex = offset;
  return TOKEN.exec(text)?.[0];
}

/** Engines differ in what they say of bad JSON, and all let a repeated name replace the first without a word. */
function checkSyntax(text: string): void {
  // The names so far of each open object, or null for a list.
  const open: (Set<string> | null)[] = [];
  let [expected, offset, previous] = ['a value' as Expected, 0, ''];
  for (;;) {
    SPACE.lastIndex = offset;
    SPACE.test(text);
    offset = SPACE.lastIndex;
    if (expected === 'the end of the file' && offset === text.length) return;
    const token = tokenAt(text, offset) ?? '';
    const names = open.at(-1);
    const closes =
      token === (names ? '}' : ']') &&
      (expected === 'a comma or a closing bracket' || previous === (names ? '{' : '['));
    if (closes || (expected === 'a value' && /^[^{}[\]:,]/.test(token))) {
      if (closes) open.pop();
      expected = open.length ? 'a comma or a closing bracket' : 'the end of the file';
    } else if (expected === 'a value' && (token === '{' || token === '[')) {
      if (open.push(token === '{' ? new Set() : null) > MAX_NESTING)
        throw refusal(text, offset, 'its brackets are nested too deeply');
      if (token === '{') expected = 'a name in double quotes';
    } else if (expected === 'a name in double quotes' && token[0] === '"') {
      if (names!.has(token)) throw refusal(text, offset, `the name ${token} is repeated`);
      names!.add(token);
      expected = 'a colon';
    } else if (expected === 'a colon' && token === ':') expected = 'a value';
    else if (expected === 'a comma or a closing bracket' && token === ',')
      expected = names ? 'a name in double quotes' : 'a value';
    else throw unexpected(text, offset, expected);
    offset += token.length;
    previous = token;
  }
}

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('The file is empty.');
  checkSyntax(text);
  return JSON.parse(text);
}

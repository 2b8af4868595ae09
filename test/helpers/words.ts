// The meaning of types over one-letter primitives, as the sets of their short words.
import { parse } from '../../server/src/hedge/syntax/parser';
import { Source } from '../../server/src/support/source';

/** The words of each definition up to a length, sorted. Recursion of any shape means its least solution. */
export function shortWords(text, longest) {
  const definitions = parse(new Source('words.hedge', text)).declarations.filter(
    ({ kind }) => kind === 'type',
  );
  const words = Object.fromEntries(definitions.map(({ name }) => [name.text, []]));
  const join = (heads, tails) => {
    const joined = new Set();
    for (const head of heads)
      for (const tail of tails) if (head.length + tail.length <= longest) joined.add(head + tail);
    return [...joined];
  };
  const of = (type) => {
    switch (type.kind) {
      case 'none':
        return [];
      case 'empty':
        return [''];
      case 'group':
        return of(type.body);
      case 'reference':
        return words[type.name.text] ?? [type.name.text];
      case 'union':
        return [...new Set(type.operands.flatMap(of))];
      case 'sequence':
        return type.operands.map(of).reduce(join);
      case 'repetition': {
        const body = of(type.body);
        let all = [''];
        for (let count = 0; count < Math.min(type.max, type.min + longest); count++)
          all = join(all, count < type.min ? body : ['', ...body]);
        return all;
      }
    }
    throw new Error(`Short words do not know ${type.kind}`);
  };
  for (let before; before !== (before = Object.values(words).flat().length);)
    for (const { name, body } of definitions) words[name.text] = of(body).sort();
  return words;
}

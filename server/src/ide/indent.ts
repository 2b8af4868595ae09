/** Deeper lines are indented no further, which keeps the text linear in the value's size. */
const DEEPEST_INDENT = 40;
const WIDEST_ITEM = 60;

function lineAt(depth: number): string {
  return `\n${'  '.repeat(Math.min(depth, DEEPEST_INDENT))}`;
}

/** Indents XML that `XmlWriter` wrote. An element that holds text stays as it is, since whitespace would change it. */
export function indentXml(xml: string): string {
  const tokens = xml.match(/<[^">]*(?:"[^"]*"[^">]*)*>|[^<]+/g) ?? [];
  const closes = (token: string): boolean => token.startsWith('</');
  const opens = (token: string): boolean => token[0] === '<' && !closes(token) && !token.endsWith('/>');

  const holdsText = new Set<number | undefined>();
  const open: number[] = [];
  tokens.forEach((token, index) => {
    if (opens(token)) open.push(index);
    else if (closes(token)) open.pop();
    else if (token[0] !== '<') holdsText.add(open.at(-1));
  });

  let depth = 0;
  let verbatimFrom = Infinity;
  const pieces = tokens.map((token, index) => {
    if (closes(token)) depth--;
    const piece = depth >= verbatimFrom ? token : lineAt(depth) + token;
    if (closes(token) && depth === verbatimFrom) verbatimFrom = Infinity;
    if (holdsText.has(index)) verbatimFrom = Math.min(verbatimFrom, depth);
    if (opens(token)) depth++;
    return piece;
  });
  return pieces.join('').trimStart();
}

/** Indents a value in `.hedge` notation. An item that is short stays on one line. */
export function indentNotation(value: string): string {
  const tokens = value.match(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\d+\}|, |[[\]{}]|[^"[\]{},]+|,/g) ?? [];
  const long = new Set<number>();
  const open: { index: number; offset: number }[] = [];
  let offset = 0;
  tokens.forEach((token, index) => {
    if (token === '[' || token === '{') open.push({ index, offset });
    const start = token === ']' || token === '}' ? open.pop() : undefined;
    if (start && offset - start.offset > WIDEST_ITEM) long.add(start.index);
    offset += token.length;
  });
  // An abridged value ends inside its brackets.
  for (const { index } of open) long.add(index);

  const broken: boolean[] = [];
  const pieces = tokens.map((token, index) => {
    if (token === '[' || token === '{') {
      broken.push(long.has(index));
      return long.has(index) ? token + lineAt(broken.length) : token;
    }
    if (token === ']' || token === '}') return broken.pop() ? lineAt(broken.length) + token : token;
    const breaks = broken.at(-1) ?? value.length > WIDEST_ITEM;
    return token === ', ' && breaks ? `,${lineAt(broken.length)}` : token;
  });
  return pieces.join('');
}

/** Better words for a syntax error that comes from a habit of TypeScript, RELAX NG's compact syntax or XDuce. */
import type { Source } from '../../support/source';
import type { Slip } from './cursor';

/** How much of the line is looked at on each side of the error. */
const REACH = 120;
/** Stands for the place of the error. */
const HERE = '\0';
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.:-]*`;

type Habit = readonly [pattern: string, advice: (...groups: string[]) => string];

const HABITS: readonly Habit[] = [
  [
    String.raw`\b(element|attribute)\s+\0(${NAME}|\*)\s*(?:\{\s*(?:(text|empty|xsd:\w+)\s*\})?|$)`,
    (kind, name, content) =>
      `\`${kind} ${name} { … }\` is RELAX NG syntax. Write \`${kind === 'attribute' ? '@' : ''}${name}[${contentFor(content)}]\`, or load a schema with \`import "file.rnc" as name\`.`,
  ],
  [String.raw`\bmixed\s*\0?\{`, () => '`mixed { … }` is RELAX NG syntax. Write `string* ~ …`.'],
  [String.raw`\blist\s*\0?\{`, () => 'A list takes round brackets, as in `list(int+)`.'],
  [
    String.raw`\bxsd?:(\w+)\s*\0?\{\s*\0?(\w+)\s*=`,
    (type, facet) => `Facets go in round brackets, as in \`${type}(${facet} = …)\`.`,
  ],
  [String.raw`^\0default\s+namespace\b`, () => 'The default namespace is set with `namespace = "URI"`.'],
  [
    String.raw`^\0datatypes\s+\w+\s*=`,
    () => 'The datatypes of XML Schema need no declaration. Remove this, and write `int` or `xs:int`.',
  ],
  [
    String.raw`^\0(?:include|external)\s+"`,
    () => 'Load another file with `import "FILE" as m`, and name its types as `m::Name`.',
  ],
  [
    String.raw`^import\s*\0(?:\{|\*|type\b|\w+\s+from\b)`,
    () => 'A file is imported whole: write `import "FILE" as m`, and name its types as `m::Name`.',
  ],
  [
    String.raw`^\0?(?:export\s+)?\0?interface\s+(\w+)`,
    (name) =>
      `There are no interfaces. Declare a type: \`type ${name} = …\`, with a record such as \`{id: int}\` for a JSON object.`,
  ],
  [
    String.raw`^\0?(?:export\s+)?\0?enum\s+(\w+)`,
    (name) => `There are no enums. Declare a choice: \`type ${name} = "a" | "b"\`.`,
  ],
  [
    String.raw`(?:^|=)[^/]*/.*/\0([dgimsuvy]+)(?![\w[])`,
    (flags) =>
      `A regex takes no flags.${flags.includes('i') ? ' To ignore case, list both, as in `/[aA][bB]/`.' : ' It always matches the whole text.'}`,
  ],
  [String.raw`\0~\[`, () => 'An element of any name is written `*[…]`. `~` interleaves two types.'],
  [
    String.raw`\(\s*(\w+)\s*\|\s*(\w+)[\w\s|]*\)\0\[[^\]]`,
    (a, b) => `Each name takes its own content, as in \`${a}[T] | ${b}[T]\`.`,
  ],
  [
    String.raw`[)\]}>]\0\[\]`,
    () =>
      'For any number of a type in a row, write `*` after it, as in `(A | B)*`. A JSON array of them is `[(A | B)*]`.',
  ],
  [
    String.raw`(${NAME})\?\0:\s*(\w+)`,
    (name, type) =>
      `Content follows its name in brackets, and \`?\` comes last: \`${name}[${type}]?\`. A member of a JSON object stands in braces: \`{${name}?: ${type}}\`.`,
  ],
  [String.raw`^\0?\(\0?\*`, () => 'A comment is written `// …` or `/* … */`, not `(* … *)`.'],
];

let compiled: readonly RegExp[] | undefined;

function contentFor(written: string | undefined): string {
  if (written === undefined) return '…';
  return written === 'text' ? 'string' : written.replace(/^xsd:|^empty$/, '');
}

/** The slip with advice for the habit that it shows, if any. Repairs made for another reading are dropped. */
export function withHabitAdvice({ text }: Source, slip: Slip): Slip {
  const { start } = slip.range;
  const before =
    text
      .slice(Math.max(0, start - REACH), start)
      .split(/[\r\n]/)
      .at(-1) ?? '';
  const [after] = text.slice(start, start + REACH).split(/[\r\n]/);
  const line = before.trimStart() + HERE + after;
  compiled ??= HABITS.map(([pattern]) => new RegExp(pattern, 'u'));
  for (const [index, pattern] of compiled.entries()) {
    const match = pattern.exec(line);
    if (match?.[0].includes(HERE)) return { range: slip.range, message: HABITS[index][1](...match.slice(1)) };
  }
  return slip;
}

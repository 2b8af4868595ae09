// The text of `hedgecheck.json` to its parts. syntaxes/hedgecheck.schema.json describes the same format.
import { dirname, resolve } from 'node:path';
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { IGNORABLE, type Ignorable } from '../compare/comparison';
import { MODES } from '../compare/versions';
import { type Draft, DRAFTS } from '../schemas/json/drafts';
import type { Related } from '../support/diagnostic';
import type { Location, Source } from '../support/source';
import { suggestion } from '../support/suggest';
import { clip, code, listOf } from '../support/wording';

/** What can be set at the top, and for the schemas of one entry. */
export interface Overrides {
  readonly against?: string;
  readonly root?: string;
  readonly mode?: (typeof MODES)[number];
  readonly types?: boolean;
  readonly ignore?: readonly Ignorable[];
  readonly mapNamespace?: readonly string[];
  readonly draft?: Draft;
}

/** An entry of `schemas`. */
export interface Listing {
  /** `FILE` or `FILE#Type`; with a `pattern`, the folder in which that starts. */
  readonly path: string;
  readonly pattern?: string;
  /** It starts with `!`, and takes back what the patterns before it listed. */
  readonly excludes: boolean;
  readonly overrides: Overrides;
  readonly location: Location;
}

/** An entry of `accepted`. */
export interface Acceptance {
  readonly schema: string;
  readonly id: string;
  /** What the break said when it was accepted. */
  readonly change?: string;
  readonly reason: string;
  readonly location: Location;
}

interface Parts {
  readonly errors: readonly Related[];
  readonly warnings: readonly Related[];
  readonly defaults: Overrides;
  readonly catalogs: readonly string[];
  readonly schemas: readonly Listing[];
  readonly accepted: readonly Acceptance[];
}

type Fields = ReadonlyMap<string, Node>;

const OVERRIDES = ['against', 'root', 'mode', 'types', 'ignore', 'mapNamespace', 'draft'];

const SYNTAX_ERRORS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'This is not JSON. Names and strings go between double quotes.',
  PropertyNameExpected: 'Expected a name in double quotes.',
  ValueExpected: 'Expected a value.',
  ColonExpected: 'Expected `:`.',
  CommaExpected: 'Expected `,` before this.',
  CloseBraceExpected: 'Expected `}`.',
  CloseBracketExpected: 'Expected `]`.',
  EndOfFileExpected: 'Expected the end of the file.',
  UnexpectedEndOfComment: 'This comment has no `*/`.',
  UnexpectedEndOfString: 'This string has no closing quote.',
  InvalidEscapeCharacter: 'This string has a `\\` that starts no escape. In a path, write `/`.',
};

export function treeOf(text: string, errors: ParseError[] = []): Node | undefined {
  return parseTree(text, errors, { allowTrailingComma: true });
}

export function parseProject(source: Source): Parts {
  return new Reader(source).parts();
}

class Reader {
  private readonly errors: Related[] = [];
  private readonly warnings: Related[] = [];

  constructor(private readonly source: Source) {}

  parts(): Parts {
    const known = ['$schema', 'schemas', 'catalogs', 'accepted', ...OVERRIDES];
    const top = this.fields(this.tree(), 'The project file', known);
    this.text(top.get('$schema'), '`$schema`');
    const defaults = this.overrides(top);
    const catalogs = this.list(top, 'catalogs', (node) => this.path(node, 'A catalog')) ?? [];
    const schemas = this.list(top, 'schemas', (node) => this.listing(node)) ?? [];
    const accepted = this.list(top, 'accepted', (node) => this.acceptance(node)) ?? [];
    for (const { location } of repeats(schemas, ({ path, pattern }) => (pattern === undefined ? path : '')))
      this.errors.push({ location, message: 'This schema is listed twice. Join the two entries.' });
    for (const { location } of repeats(accepted, ({ schema, id, change }) => [schema, id, change].join('\0')))
      this.warnings.push({ location, message: 'An earlier entry accepts the same break.' });
    this.errors.sort(({ location: a }, { location: b }) => a.line - b.line || a.column - b.column);
    return { errors: this.errors, warnings: this.warnings, defaults, catalogs, schemas, accepted };
  }

  /** Only the first syntax error is told, as the others tend to follow from it. */
  private tree(): Node | undefined {
    const faults: ParseError[] = [];
    try {
      const tree = treeOf(this.source.text, faults);
      if (faults.length === 0) return tree;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return this.fail({ offset: 0, length: 1 }, 'This file is nested too deeply.');
    }
    const [first] = faults;
    return this.fail(first, SYNTAX_ERRORS[printParseErrorCode(first.error)] ?? 'This is not valid JSON.');
  }

  private overrides(fields: Fields): Overrides {
    const [root, types] = [fields.get('root'), fields.get('types')];
    if (types && types.type !== 'boolean') this.fail(types, '`types` must be `true` or `false`.');
    if (root && types?.value === true) this.fail(types, '`types` and `root` do not go together.');
    return {
      against: this.text(fields.get('against'), '`against`'),
      root: this.text(root, '`root`'),
      mode: this.choice(fields.get('mode'), '`mode`', MODES),
      draft: this.choice(fields.get('draft'), '`draft`', DRAFTS),
      types: types && types.value === true,
      ignore: this.list(fields, 'ignore', (node) => this.choice(node, 'An entry of `ignore`', IGNORABLE)),
      mapNamespace: this.list(fields, 'mapNamespace', (node) =>
        node.type === 'string' && node.value.includes('=')
          ? (node.value as string)
          : this.fail(node, 'An entry of `mapNamespace` must be `"OLD=NEW"`, with two namespace URIs.'),
      ),
    };
  }

  private listing(node: Node): Listing | undefined {
    if (node.type !== 'string' && node.type !== 'object')
      return this.fail(node, 'An entry of `schemas` must be a path, or an object with a `path`.');
    const fields =
      node.type === 'string'
        ? new Map([['path', node]])
        : this.fields(node, 'An entry of `schemas`', ['path', ...OVERRIDES], ['path']);
    const overrides = this.overrides(fields);
    const written = this.text(fields.get('path'), 'The path of a schema');
    if (written === undefined) return undefined;
    const excludes = written.startsWith('!');
    const steps = written.slice(excludes ? 1 : 0).split(/[\\/]/);
    const wild = steps.findIndex((step) => /[*?[{]/.test(step));
    const fixed = wild < 0 ? steps.length : wild;
    return {
      path: this.absolute(steps.slice(0, fixed).join('/')),
      pattern: wild < 0 && !excludes ? undefined : steps.slice(fixed).join('/'),
      excludes,
      overrides,
      location: this.locate(fields.get('path') ?? node),
    };
  }

  private acceptance(node: Node): Acceptance | undefined {
    const required = ['schema', 'id', 'reason'];
    const fields = this.fields(node, 'An entry of `accepted`', [...required, 'change'], required);
    const schema = this.path(fields.get('schema'), '`schema`');
    const [id, reason, change] = ['id', 'reason', 'change'].map((name) =>
      this.text(fields.get(name), code(name)),
    );
    return schema && id && reason ? { schema, id, reason, change, location: this.locate(node) } : undefined;
  }

  /** An unknown name is an error: with a misspelt setting, the verdict would answer another question. */
  private fields(node: Node | undefined, what: string, known: string[], required: string[] = []): Fields {
    const fields = new Map<string, Node>();
    if (node && node.type !== 'object')
      this.fail(node, `${what} must be an object, between \`{\` and \`}\`.`);
    if (node?.type !== 'object') return fields;
    for (const { children: [key, value] = [] } of node.children ?? []) {
      const name: string = key.value;
      const hint = (): string => suggestion(name, known) || ` It can have ${known.map(code).join(', ')}.`;
      if (!known.includes(name)) this.fail(key, `${what} has no setting ${code(clip(name))}.${hint()}`);
      else if (fields.has(name)) this.fail(key, `${code(name)} is given twice.`);
      else fields.set(name, value);
    }
    const missing = required.filter((name) => !fields.has(name));
    if (missing.length > 0) this.fail(node, `${what} needs ${listOf(missing.map(code), 'and')}.`);
    return fields;
  }

  private list<T>(fields: Fields, name: string, read: (node: Node) => T | undefined): T[] | undefined {
    const node = fields.get(name);
    if (node && node.type !== 'array')
      return this.fail(node, `${code(name)} must be a list, between \`[\` and \`]\`.`);
    return node?.children?.map(read).filter((entry) => entry !== undefined);
  }

  private choice<T extends string>(
    node: Node | undefined,
    what: string,
    choices: readonly T[],
  ): T | undefined {
    if (!node || choices.includes(node.value)) return node?.value;
    const quoted = choices.map((choice) => code(`"${choice}"`));
    return this.fail(node, `${what} must be ${listOf(quoted, 'or')}.`);
  }

  private text(node: Node | undefined, what: string): string | undefined {
    if (!node) return undefined;
    if (node.type !== 'string') return this.fail(node, `${what} must be a string.`);
    return /\S/.test(node.value) ? node.value : this.fail(node, `${what} must not be empty.`);
  }

  private path(node: Node | undefined, what: string): string | undefined {
    const written = this.text(node, what);
    return written && this.absolute(written);
  }

  private absolute(written: string): string {
    return resolve(dirname(this.source.path), written.replaceAll('\\', '/'));
  }

  private locate({ offset, length }: Pick<Node, 'offset' | 'length'>): Location {
    return this.source.locate({ start: offset, end: offset + length });
  }

  private fail(at: Pick<Node, 'offset' | 'length'>, message: string): undefined {
    this.errors.push({ message, location: this.locate(at) });
    return undefined;
  }
}

/** The entries whose key an earlier one has. The empty key never repeats. */
function repeats<T>(entries: readonly T[], keyOf: (entry: T) => string): T[] {
  const seen = new Set<string>();
  return entries.filter((entry) => {
    const key = keyOf(entry);
    return key !== '' && seen.size === seen.add(key).size;
  });
}

import {
  expandedName,
  isJsonName,
  keyOf,
  type NameClass,
  OBJECT,
  XSI_NAMESPACE,
} from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { EMPTY_TEXT } from '../../engine/atoms/atom-set';
import { describeData, describeLeaves } from '../../explain/expectation';
import { quote } from '../../explain/notation';
import type { Naming } from '../../explain/naming';
import type { Definition } from '../../model/definition';
import type { Lowering } from '../../model/lowering';
import { originOf } from '../../model/pattern';
import { distinct } from '../../support/collections';
import { clip, excerpt } from '../../support/wording';
import { suffixOf } from './writer';

const ROOM = 56;
const LONGEST_WORD = 40;
const MOST_LISTED = 6;
const LOCATION_HINTS = ['schemaLocation', 'noNamespaceSchemaLocation'].map((local) =>
  expandedName(XSI_NAMESPACE, local),
);

/** From the loosest to the tightest. */
const OPERATORS = { union: ' | ', difference: ' - ', intersection: ' & ', interleave: ' ~ ', sequence: ', ' };
const BINDINGS: readonly string[] = [...Object.keys(OPERATORS), 'repeat'];

/** Writes the engine's terms in the user's names. Make it after the work, when all that was reached is lowered. */
export class EngineWriter {
  private readonly definitions: Map<Term, Definition>;
  private room = 0;

  constructor(
    private readonly lowering: Lowering,
    readonly naming: Naming,
  ) {
    this.definitions = lowering.names();
  }

  /** The union of some terms, cut short with `…`. */
  type(...terms: readonly Term[]): string {
    this.room = ROOM;
    if (terms.length === 1) return this.of(terms[0], 0, true);
    return this.joined(terms, OPERATORS.union, 1, true) || 'none';
  }

  /** What tells an item or attribute from the others, without its content. */
  head(leaf: Term): string {
    if (leaf.member) return keysOf(leaf);
    if (isJson(leaf)) return plain(this.naming.element(leaf.names.names[0]));
    if (leaf.kind !== 'atom')
      return this.names(leaf.names, leaf.kind === 'element' ? 'element' : 'attribute');
    if (leaf.atoms === EMPTY_TEXT) return '""';
    return plain(describeLeaves([leaf], this.naming)[0] ?? 'blank');
  }

  heads(leaves: readonly Term[]): string {
    const heads = distinct(leaves.map((leaf) => this.head(leaf)));
    const more = heads.length > MOST_LISTED ? [`${heads.length - MOST_LISTED} more`] : [];
    return [...heads.slice(0, MOST_LISTED), ...more].join(', ');
  }

  private names(names: NameClass, kind: 'element' | 'attribute'): string {
    const name = names.single === undefined ? '*' : plain(this.naming[kind](names.single));
    return kind === 'attribute' ? `@${name}` : name;
  }

  private of(term: Term, context: number, withContents: boolean): string {
    if (this.room-- <= 0) return '…';
    const name = this.nameOf(term);
    if (name) return this.word(name);
    if (term.kind === 'sequence' && isLocationHint(term.first))
      return this.of(term.second, context, withContents);
    const binding = BINDINGS.indexOf(term.kind);
    const bracket = (text: string): string => (binding < context ? `(${text})` : text);
    switch (term.kind) {
      case 'atom':
        return this.word(this.head(term));
      case 'attribute': {
        if (term.member) return this.member(term, '');
        const origin = originOf(term);
        const value = origin?.kind === 'attribute' ? plain(describeData(origin.content)) : '…';
        return this.word(`${this.head(term)}[${value}]`);
      }
      case 'element': {
        const head = this.word(this.head(term));
        if (isJson(term)) {
          if (!withContents) return head;
          const content = term.content.kind === 'empty' ? '' : this.of(term.content, 0, false);
          return term.names.single === OBJECT ? `{${content}}` : `[${content}]`;
        }
        if (!withContents)
          return `${head}[${term.pendingContent === this.lowering.algebra.empty ? '' : '…'}]`;
        return `${head}[${term.content.kind === 'empty' ? '' : this.of(term.content, 0, false)}]`;
      }
      case 'repeat':
        if (term.first.member) return this.member(term.first, term.first.names.finite ? '?' : '');
        return bracket(this.of(term.first, binding + 1, withContents) + suffixOf(term));
      case 'union':
      case 'intersection':
      case 'interleave':
      case 'sequence':
        return bracket(this.joined(term.operands, OPERATORS[term.kind], binding, withContents));
      case 'difference':
        return bracket(this.joined(term.operands, OPERATORS.difference, binding + 1, withContents));
      default:
        return term.operands.length === 1 ? this.of(term.first, context, withContents) : '…';
    }
  }

  private member(leaf: Term, mark: string): string {
    return `${this.word(this.head(leaf))}${mark}: ${this.of(leaf.content, 0, false)}`;
  }

  private nameOf(term: Term): string | undefined {
    const { empty, none, any, anyItem } = this.lowering.algebra;
    if (term === empty || term === none) return term === empty ? '()' : 'none';
    if (term === any || term === anyItem) return term === any ? 'any' : 'item';
    const definition = this.definitions.get(term);
    // An imported definition of an element is named after it, and would look like an atom.
    return definition && !(definition.isXml && definition.imported && term.isItem)
      ? plain(definition.name)
      : undefined;
  }

  private joined(parts: readonly Term[], separator: string, context: number, withContents: boolean): string {
    const texts: string[] = [];
    for (const part of parts) {
      const isLast = this.room <= 0;
      texts.push(this.of(part, context, withContents));
      if (isLast) break;
    }
    return texts.join(separator);
  }

  private word(text: string): string {
    this.room -= text.length + 1;
    return text;
  }
}

/** Every element of an XML Schema may have these, and they would crowd out the rest of each line. */
function isLocationHint({ kind, first }: Term): boolean {
  return kind === 'repeat' && first.kind === 'attribute' && LOCATION_HINTS.includes(first.names.key);
}

function isJson({ kind, names }: Term): boolean {
  return kind === 'element' && names.finite && names.names.some(isJsonName);
}

function keysOf(member: Term): string {
  const { single } = member.names;
  if (single !== undefined) return plain(quote(keyOf(single)));
  const origin = originOf(member);
  const traits = origin?.kind === 'attribute' ? origin.member : undefined;
  return traits?.keys && !traits.isRest ? plain(excerpt(traits.keys)) : '...';
}

function plain(phrase: string): string {
  return clip(phrase.replaceAll('`', ''), LONGEST_WORD);
}

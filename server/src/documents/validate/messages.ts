import { localOf, type Name, namespaceOf, XSI_NAMESPACE } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { quoted } from '../../engine/atoms/datatype-model';
import type { Frontier } from '../../engine/decide/frontier';
import { describeData, describeLeaves, expectedAt, whyRefused } from '../../explain/expectation';
import { Naming } from '../../explain/naming';
import { originOf, type Pattern } from '../../model/pattern';
import { distinct } from '../../support/collections';
import { nearest } from '../../support/suggest';
import { capitalise, code, listOf } from '../../support/wording';
import type { Markup } from '../../xml/reader';
import type { Frame } from './frame';
import type { Grammar } from './grammar';

/** A name as the document has it. */
export interface Found {
  readonly name: Name;
  readonly written: string;
}

/** The name among the leaves' that was likely meant: the same in another namespace, or a near one. */
export function likelyMeant(name: Name, leaves: readonly Term[]): Name | undefined {
  return nearestName(
    name,
    leaves.flatMap((leaf) => (leaf.names.finite ? leaf.names.names : [])),
  );
}

function nearestName(name: Name, names: readonly Name[]): Name | undefined {
  const spelled = (local: string | undefined): Name | undefined =>
    names.find((each) => localOf(each) === local);
  return spelled(localOf(name)) ?? spelled(nearest(localOf(name), names.map(localOf)));
}

/** The `xsi:` attributes are allowed nearly everywhere, and are seldom what the user needs. */
function isOwn({ names }: Term): boolean {
  return namespaceOf(names.single ?? '') !== XSI_NAMESPACE;
}

function isEmptyText(leaf: Term): boolean {
  const origin = originOf(leaf);
  const facets =
    origin?.kind === 'data' && origin.datatype.whiteSpace === 'preserve' ? origin.datatype.facets : [];
  return facets.length === 1 && facets[0].name === 'enumeration' && facets[0].value === '';
}

/** The sentences about one element's faults, with the document's own prefixes. */
export class Messages {
  private readonly naming: Naming;
  private readonly owner: string;

  constructor(
    private readonly grammar: Grammar,
    private readonly frame: Frame,
  ) {
    const { naming, schema } = grammar.target;
    const declared = frame.scope.all;
    declared.delete('xml');
    this.naming =
      declared.size > 0 ? new Naming(new Map([...(schema?.namespaces ?? []), ...declared])) : naming;
    this.owner = frame.tag ? code(frame.tag.written) : 'the document';
  }

  unknownElement(found: Found, at: Frontier, meant: Name | undefined): string {
    const place = this.frame.tag ? `is not allowed in ${this.owner}` : 'cannot be the root element';
    const hint = meant === undefined ? this.expected(at) : this.suggestion(found, meant, 'element');
    return `${code(found.written)} ${place}. ${hint}`;
  }

  misplacedElement({ written }: Found, at: Frontier, missing: readonly Term[] | undefined): string {
    return missing
      ? `Expected ${this.list(missing)} before ${code(written)} in ${this.owner}.`
      : `${code(written)} is not allowed at this point in ${this.owner}. ${this.expected(at)}`;
  }

  excluded(written: string): string {
    return `This ${code(written)} is ruled out here: what it holds does not fit every part of the type.`;
  }

  endsEarly(at: Frontier, missing: readonly Term[] | undefined): string {
    const expected = missing ? `Expected ${this.list(missing)}.` : this.expected(at);
    const isEmpty = !this.frame.hasChildren && at === this.frame.opening;
    return `${capitalise(this.owner)} ${isEmpty ? 'is empty' : 'ends too early'}. ${expected}`;
  }

  strayText(text: string, at: Frontier): string {
    const found = text.trim() === '' ? 'Whitespace' : `The text ${quoted(text.trim())}`;
    return `${found} is not allowed here in ${this.owner}. ${this.expected(at)}`;
  }

  strayMarkup(kind: Markup): string {
    return kind === 'CDATA section'
      ? `${this.owner} cannot hold text, so the DTD allows no CDATA section in it, even a blank one.`
      : `${this.owner} is declared EMPTY, so it can hold no ${kind}.`;
  }

  undeclared(found: Found): string {
    const declared = [...(this.grammar.target.schema?.elements.keys() ?? [])];
    const meant = nearestName(found.name, declared);
    const hint =
      meant === undefined
        ? 'Declare it, or name its type with `xsi:type`.'
        : this.suggestion(found, meant, 'element');
    return `The schema has no declaration for ${this.owner}, and needs one here. ${hint}`;
  }

  badText(text: string, leaves: readonly Term[]): string {
    if (leaves.every(isEmptyText)) return `${this.owner} must be empty, without even whitespace.`;
    return `${this.owner} cannot hold ${this.badValue(
      text,
      leaves.flatMap((leaf) => originOf(leaf) ?? []),
    )}`;
  }

  badAttribute({ written }: Found, text: string, leaves: readonly Term[]): string {
    const values = leaves
      .map(originOf)
      .flatMap((origin) => (origin?.kind === 'attribute' ? origin.content : []));
    return `The attribute ${code(written)} of ${this.owner} cannot be ${this.badValue(text, values)}`;
  }

  badType({ written }: Found, text: string, resolves: boolean): string {
    const reason = resolves ? 'it names no type that this element may have' : 'its prefix is not declared';
    return `The attribute ${code(written)} of ${this.owner} cannot be ${quoted(text)}: ${reason}.`;
  }

  unknownAttribute(found: Found, allowed: readonly Term[], meant: Name | undefined): string {
    const own = allowed.filter(isOwn);
    const others = own.length > 0 ? `It may have ${this.list(own)}.` : 'It can have no further attribute.';
    const hint = meant === undefined ? others : this.suggestion(found, meant, 'attribute');
    return `${this.owner} cannot have the attribute ${code(found.written)}. ${hint}`;
  }

  conflictingAttribute({ written }: Found): string {
    return `${this.owner} cannot have the attribute ${code(written)} together with its other attributes.`;
  }

  missingAttribute(required: readonly Term[]): string {
    return required.length > 0
      ? `${this.owner} needs the attribute ${this.list(required.some(isOwn) ? required.filter(isOwn) : required)}.`
      : `${this.owner} is ruled out with these attributes.`;
  }

  private badValue(text: string, patterns: readonly Pattern[]): string {
    const reasons = distinct(
      patterns.map((each) => whyRefused(each, { space: 'text', text }, this.frame.scope)),
    );
    if (reasons.length === 1 && reasons[0]) return `${quoted(text)}: ${reasons[0]}.`;
    return `${quoted(text)}. Expected ${listOf(distinct(patterns.map(describeData)), 'or') || 'another value'}.`;
  }

  private suggestion({ name }: Found, meant: Name, kind: 'element' | 'attribute'): string {
    const dialect = this.grammar.target.schema?.dialect;
    if (dialect || localOf(meant) !== localOf(name))
      return `Did you mean ${code(dialect?.written(meant, kind) ?? this.naming[kind](meant))}?`;
    const namespace = (of: Name): string =>
      namespaceOf(of) === '' ? 'no namespace' : `the namespace ${code(namespaceOf(of))}`;
    return `It is in ${namespace(name)}, but the schema has it in ${namespace(meant)}.`;
  }

  private expected(at: Frontier): string {
    const end = at.accepting.length > 0 && this.frame.tag ? `the end of ${this.owner}` : undefined;
    const choices = this.list(
      expectedAt(this.grammar.automaton, at).filter((leaf) => !isEmptyText(leaf)),
      end,
    );
    return choices ? `Expected ${choices}.` : 'The schema allows no way to go on.';
  }

  private list(leaves: readonly Term[], last?: string): string {
    return listOf(describeLeaves(leaves, this.naming), 'or', last);
  }
}

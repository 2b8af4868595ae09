// Validating runs the engine's automaton over the events of a document. Each open element has a frame with a frontier: all
// that may still follow in it. A start tag pushes a frame for the contents that its name allows. An end tag pops it, and the
// contents that matched move the parent on. For `list[item+]`:
//
//   <list>      the frontier is item+
//   <item/>     now it is item*
//   </list>     item* may be empty, so the list is valid
//
// When nothing can follow, `recovery.ts` reports what was expected and finds a state to go on from.
import { type Name, XSI_TYPE } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import type { Atom, TextContext } from '../../engine/atoms/atom';
import { contains } from '../../engine/atoms/atom-set';
import type { Automaton, Frontier } from '../../engine/decide/frontier';
import type { Report, WatchedAttribute, Watcher } from '../../schemas/watcher';
import type { Range } from '../../support/source';
import { code } from '../../support/wording';
import type { Markup, XmlHandler } from '../../xml/reader';
import { Malformed } from '../../xml/reader-errors';
import { isDeclaration, NamespaceScope } from '../../xml/reader-namespaces';
import type { StartTag, WrittenAttribute } from '../../xml/start-tag';
import { Frame } from './frame';
import type { Grammar } from './grammar';
import { conventionalTypeName, DocumentNames } from './names';
import { Recovery } from './recovery';
import { Identifiers } from './roles';

const NO_LEAVES: readonly Term[] = [];
/** An attribute costs a step for each unread one whose name comes earlier, so more than these are read by name. */
const MOST_UNSORTED = 16;

/** Runs a schema's automaton on the events of one document. It holds one frame for each open element. */
export class Validator implements XmlHandler {
  private readonly automaton: Automaton;
  private readonly names: DocumentNames;
  private readonly recovery: Recovery;
  private readonly identifiers: Identifiers;
  private readonly watcher: Watcher | undefined;
  private readonly hasNamespaces: boolean;
  private readonly hasXsiType: boolean;
  private frame: Frame;
  private rootName: string | undefined = undefined;
  /** The text since the last tag. */
  private pending = '';
  private pendingStart = 0;
  private pendingEnd = 0;

  constructor(
    private readonly grammar: Grammar,
    isUnparsedEntity: (name: string, at: Range) => boolean,
    private readonly report: Report,
  ) {
    const { schema } = grammar.target;
    this.automaton = grammar.automaton;
    this.names = new DocumentNames(grammar);
    this.recovery = new Recovery(grammar, report);
    this.identifiers = new Identifiers(grammar.roles, isUnparsedEntity, report);
    this.watcher = schema?.watch?.(report);
    this.hasNamespaces = !schema?.dialect;
    this.hasXsiType = !schema || schema.format === 'xsd';
    this.frame = new Frame(undefined, undefined, NamespaceScope.outermost(), grammar.start);
  }

  doctype(name: string): void {
    if (!this.hasNamespaces) this.rootName = name;
  }

  open(tag: StartTag): void {
    const parent = this.frame;
    parent.hasChildren = true;
    this.readText(parent);
    if (!parent.tag && this.rootName !== undefined && this.rootName !== tag.written)
      this.report(`The DOCTYPE names ${code(this.rootName)} as the root, not ${code(tag.written)}.`, tag);

    const scope = this.hasNamespaces ? parent.scope.inside(tag) : parent.scope;
    const name = this.names.of(tag, 'element', scope);
    const descent = parent.descentFor(name, this.automaton);
    const frame = descent?.start.dead
      ? this.recovery.fromElement(parent, tag, this.names.exact(tag, 'element', scope), scope)
      : new Frame(parent, tag, scope, descent?.start, descent);
    this.frame = frame;
    if (this.isUndeclared(frame, name))
      this.recovery.fromUndeclared(frame, this.names.exact(tag, 'element', scope));
    const watched = this.watcher && [];
    if (tag.attributes.length > 0) this.readAttributes(frame, tag.attributes, watched);
    else if (frame.at && !frame.at.typed().closed.dead) frame.at = frame.at.typed();
    const { at } = frame;
    frame.at = frame.opening = at?.closed.dead ? this.recovery.fromMissingAttributes(frame, at) : at?.closed;

    if (!this.watcher) return;
    const leaves = frame.descent && parent.at ? this.grammar.elementsAt(parent.at, name) : NO_LEAVES;
    const element = { name: this.names.exact(tag, 'element', scope), leaves, start: tag.start, end: tag.end };
    this.watcher.open(element, watched ?? [], scope);
  }

  text(text: string, start: number, end: number): void {
    if (this.pending === '') this.pendingStart = start;
    this.pending += text;
    this.pendingEnd = end;
  }

  markup(kind: Markup, start: number, end: number): void {
    const { frame } = this;
    const content = frame.tag && this.grammar.target.schema?.contentKind?.(frame.tag.written);
    if (content === 'empty' || (content === 'elements' && kind === 'CDATA section'))
      frame.strayMarkup ??= { kind, start, end };
  }

  close(start: number, end: number): void {
    const { frame, automaton } = this;
    const parent = frame.parent as Frame;
    this.readText(frame);
    const accepting = frame.accepting(automaton);
    if (frame.at && accepting.length === 0) {
      this.recovery.fromEnd(frame, { start, end });
      frame.faulty = true;
    }
    if (frame.strayMarkup && !frame.faulty) this.recovery.fromMarkup(frame, frame.strayMarkup);
    this.watcher?.close();
    this.frame = parent;
    if (!frame.descent) return;
    const outcome = automaton.heads.outcomeOfElement(frame.descent, accepting);
    if (frame.parentWithout || !parent.take(outcome, automaton))
      this.recovery.pastElement(frame, parent, frame.descent, outcome);
  }

  /** `end` is the length of the document. */
  finish(end: number): void {
    if (this.frame.at && this.frame.accepting(this.automaton).length === 0)
      this.recovery.fromEnd(this.frame, { start: end, end });
    this.identifiers.finish();
  }

  /** Whether the element has no `xsi:type`, and only a strict wildcard, which then wants a declaration, takes its name. */
  private isUndeclared({ at, parent, tag, scope, descent }: Frame, name: Name): boolean {
    if (this.grammar.target.schema?.format !== 'xsd' || !descent || !parent?.at || !at?.typed().closed.dead)
      return false;
    const isType = (attribute: WrittenAttribute): boolean =>
      !isDeclaration(attribute.written) && this.names.of(attribute, 'attribute', scope) === XSI_TYPE;
    return (
      this.grammar.elementsAt(parent.at, name).every(({ names }) => !names.finite) &&
      !tag?.attributes.some(isType)
    );
  }

  private readText(frame: Frame): void {
    const { pending: text } = this;
    if (text === '') return;
    this.pending = '';
    if (frame.hasChildren && isBlank(text)) return;
    const { at, scope } = frame;
    if (!at) return this.watcher?.text(text, NO_LEAVES);
    const atom: Atom = { space: 'text', text };
    const range = { start: this.pendingStart, end: this.pendingEnd };
    const { leaves, hasRoles, nonBlank } = this.grammar.textsAt(at);
    const outcome = nonBlank && !isBlank(text) ? nonBlank : at.headsFor().outcomeOfAtom(atom, scope);
    if (!frame.take(outcome, this.automaton)) this.recovery.fromText(frame, text, range);
    else if (hasRoles) this.identifiers.read(taking(leaves, atom, scope), text, scope, range);
    this.watcher?.text(text, taking(leaves, atom, scope));
  }

  private readAttributes(
    frame: Frame,
    attributes: readonly WrittenAttribute[],
    watched: WatchedAttribute[] | undefined,
  ): void {
    const { scope } = frame;
    let typed: WrittenAttribute | undefined;
    let prefixed = 0;
    for (const attribute of attributes) {
      if (!this.hasNamespaces || !attribute.written.includes(':') || isDeclaration(attribute.written))
        continue;
      prefixed++;
      if (this.hasXsiType && this.names.of(attribute, 'attribute', scope) === XSI_TYPE) typed = attribute;
    }
    if (prefixed > 1) this.rejectTwins(attributes, scope);
    // The type comes first, since it says which other attributes there may be.
    if (typed) {
      const text = conventionalTypeName(typed.value, scope);
      this.readAttribute(frame, typed, text ?? typed.value, text === undefined ? scope : undefined, watched);
    }
    const others = (attributes.length > MOST_UNSORTED ? this.sorted(attributes, scope) : attributes).filter(
      (attribute) => attribute !== typed && !(this.hasNamespaces && isDeclaration(attribute.written)),
    );
    const taken = this.hasXsiType && !typed ? this.readUntyped(frame, others, watched) : 0;
    for (let i = taken; i < others.length; i++)
      this.readAttribute(frame, others[i], others[i].value, scope, watched);
  }

  /**
   * Reads attributes without the types that need an `xsi:type`, and says how many it took.
   * At a fault those types come back, since the message may be that one of them has to be named.
   */
  private readUntyped(
    frame: Frame,
    attributes: readonly WrittenAttribute[],
    watched: WatchedAttribute[] | undefined,
  ): number {
    const { at: start, scope } = frame;
    if (!start || start.typed() === start) return 0;
    const after = (at: Frontier, attribute: WrittenAttribute): Frontier =>
      this.grammar.matcher.afterAttribute(
        at,
        this.names.of(attribute, 'attribute', scope),
        { space: 'text', text: attribute.value },
        scope,
      );
    let at = (frame.at = start.typed());
    let taken = 0;
    for (const attribute of attributes) {
      at = after(at, attribute);
      if (at.dead) break;
      this.readAttribute(frame, attribute, attribute.value, scope, watched, at);
      taken++;
    }
    if (at.closed.dead) frame.at = attributes.slice(0, taken).reduce(after, start);
    return taken;
  }

  private sorted(attributes: readonly WrittenAttribute[], scope: NamespaceScope): WrittenAttribute[] {
    const nameOf = (attribute: WrittenAttribute): Name =>
      this.hasNamespaces && isDeclaration(attribute.written)
        ? ''
        : this.names.exact(attribute, 'attribute', scope);
    return attributes
      .map((attribute) => ({ attribute, name: nameOf(attribute) }))
      .sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name))
      .map(({ attribute }) => attribute);
  }

  /** Only a resolved `xsi:type` comes without a context. `known` is the state after the attribute. */
  private readAttribute(
    frame: Frame,
    attribute: WrittenAttribute,
    text: string,
    context: TextContext | undefined,
    watched: WatchedAttribute[] | undefined,
    known?: Frontier,
  ): void {
    const { matcher, roles } = this.grammar;
    const { at, scope } = frame;
    const name = this.names.of(attribute, 'attribute', scope);
    const atom: Atom = { space: 'text', text };
    const candidates = at ? matcher.attributesNamed(context ? at : at.typed(text), name) : NO_LEAVES;

    watched?.push({
      ...attribute,
      name: this.names.exact(attribute, 'attribute', scope),
      leaves: taking(candidates, atom, context),
    });
    if (!at) return;
    const next = known ?? matcher.afterAttribute(at, name, atom, context);
    if (roles.anyAmong(candidates)) {
      const leaves = candidates.length === 1 && !next.dead ? candidates : taking(candidates, atom, context);
      this.identifiers.read(leaves, text, scope, attribute);
    }
    frame.at = next.dead
      ? this.recovery.fromAttribute(frame, at, attribute, this.names.exact(attribute, 'attribute', scope))
      : next;
  }

  /** Two prefixes for one namespace can hide that an attribute is given twice. */
  private rejectTwins(attributes: readonly WrittenAttribute[], scope: NamespaceScope): void {
    const seen = new Set<Name>();
    for (const attribute of attributes) {
      if (isDeclaration(attribute.written)) continue;
      const name = this.names.exact(attribute, 'attribute', scope);
      if (seen.has(name))
        throw new Malformed(
          `The attribute ${code(attribute.written)} is given twice, with two prefixes.`,
          attribute,
        );
      seen.add(name);
    }
  }
}

function taking(leaves: readonly Term[], atom: Atom, context: TextContext | undefined): Term[] {
  return leaves.filter((leaf) => contains(leaf.atoms, atom, context));
}

function isBlank(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 0x20) return false;
  return true;
}

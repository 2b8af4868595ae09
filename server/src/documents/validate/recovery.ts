import { attributesOf } from '../../engine/algebra/attributes';
import { type Name, XSI_TYPE } from '../../engine/algebra/names';
import { contentsOfElements, type Term } from '../../engine/algebra/term';
import type { Automaton, Frontier } from '../../engine/decide/frontier';
import type { Descent, Outcome } from '../../engine/decide/heads';
import { afterLeaves, detour, expectedAt, requiredAttributes } from '../../explain/expectation';
import type { Report } from '../../schemas/watcher';
import type { Range } from '../../support/source';
import type { NamespaceScope } from '../../xml/reader-namespaces';
import type { StartTag, WrittenAttribute } from '../../xml/start-tag';
import { Frame, type StrayMarkup } from './frame';
import type { Grammar } from './grammar';
import { type Found, likelyMeant, Messages } from './messages';
import { conventionalTypeName } from './names';

/**
 * Reports what the automaton refuses, and finds a state to go on from. Where a fault can be mended in two ways,
 * both stay alive, so that the rest of the document chooses and one fault gives one message.
 */
export class Recovery {
  private readonly automaton: Automaton;

  constructor(
    private readonly grammar: Grammar,
    private readonly report: Report,
  ) {
    this.automaton = grammar.automaton;
  }

  /** The frame of an element that cannot come next in `parent`. */
  fromElement(parent: Frame, tag: StartTag, name: Name, scope: NamespaceScope): Frame {
    const { automaton } = this;
    const at = parent.settle(automaton);
    const found = { name, written: tag.written };
    const anywhere = (parent.opening as Frontier).terms.flatMap(
      (term) => automaton.derivatives.items(term).leaves,
    );
    const elsewhere = anywhere.filter((leaf) => leaf.names.has(name));

    (parent.misplaced ??= new Set()).add(name);
    parent.refusedAt = at;

    if (elsewhere.length === 0) {
      const global = this.grammar.start.heads.descend(name).start;
      const meant = global.dead
        ? (likelyMeant(name, expectedAt(automaton, at)) ?? likelyMeant(name, anywhere))
        : undefined;
      this.fault(parent, tag, (say) => say.unknownElement(found, at, meant));
      if (meant !== undefined)
        parent.at = this.either(
          at,
          afterLeaves(automaton, at, (leaf) => leaf.names.has(meant)),
        );
      return new Frame(parent, tag, scope, global.dead ? undefined : global);
    }

    const way = detour(automaton, at, (later) => !later.headsFor(name).descend(name).start.dead);
    if (!this.wasMisplaced(parent, way?.first, name))
      this.fault(parent, tag, (say) => say.misplacedElement(found, at, way?.first));
    if (!way) return new Frame(parent, tag, scope, automaton.start(contentsOfElements(elsewhere)));
    parent.at = way.reached;
    const descent = way.reached.headsFor(name).descend(name);
    const frame = new Frame(parent, tag, scope, descent.start, descent);
    frame.parentWithout = at;
    return frame;
  }

  /** Moves the parent past an element that has a fault, or whose content the parent refuses. */
  pastElement(frame: Frame, parent: Frame, descent: Descent, outcome: Outcome): void {
    const { automaton } = this;
    const tag = frame.tag as StartTag;
    const at = parent.settle(automaton);
    let next = at.after(outcome);
    if (next.dead) {
      if (!frame.faulty) this.fault(parent, tag, (say) => say.excluded(tag.written));
      next = at.after(automaton.heads.outcome(descent.outcomes.flatMap(({ literals }) => literals)));
    }
    parent.faulty = true;
    parent.at = next.dead ? undefined : this.either(next, frame.parentWithout ?? next);
  }

  fromEnd(frame: Frame, range: Range): void {
    const at = frame.settle(this.automaton);
    const missing = detour(this.automaton, at, (later) => later.accepting.length > 0)?.first;
    if (frame.refusedAt === at || this.wasMisplaced(frame, missing) || (frame.faulty && !frame.tag)) return;
    const values = at === frame.opening && !frame.hasChildren && missing?.every(isWrittenAtom) && missing;
    this.fault(frame, range, (say) => (values ? say.badText('', values) : say.endsEarly(at, missing)));
  }

  fromText(frame: Frame, text: string, range: Range): void {
    const at = frame.settle(this.automaton);
    const values = this.grammar.textsAt(at).leaves.filter(isWrittenAtom);
    const isValue = values.length > 0 && !frame.hasChildren;
    this.fault(frame, range, (say) => (isValue ? say.badText(text, values) : say.strayText(text, at)));
    if (isValue) frame.at = this.either(at, afterLeaves(this.automaton, at, isWrittenAtom));
    frame.refusedAt = frame.at;
  }

  fromMarkup(frame: Frame, markup: StrayMarkup): void {
    this.fault(frame, markup, (say) => say.strayMarkup(markup.kind));
  }

  /** For an element that only a strict wildcard takes. Nothing is known of its content. */
  fromUndeclared(frame: Frame, name: Name): void {
    const tag = frame.tag as StartTag;
    this.fault(frame, tag, (say) => say.undeclared({ name, written: tag.written }));
    frame.at = undefined;
  }

  /** The state after an attribute that `at` refuses. */
  fromAttribute(frame: Frame, at: Frontier, attribute: WrittenAttribute, name: Name): Frontier {
    const { value, written } = attribute;
    const found: Found = { name, written };
    const named = attributeLeaves(at, name);
    if (name === XSI_TYPE && named.length > 0 && this.grammar.target.schema?.format === 'xsd') {
      const resolves = conventionalTypeName(value, frame.scope) !== undefined;
      this.fault(frame, attribute, (say) => say.badType(found, value, resolves));
    } else if (named.length > 0) {
      this.fault(frame, attribute, (say) => say.badAttribute(found, value, named));
    } else if (attributeLeaves(frame.opening as Frontier, name).length > 0) {
      this.fault(frame, attribute, (say) => say.conflictingAttribute(found));
    } else {
      const allowed = attributeLeaves(at);
      const meant = likelyMeant(name, allowed);
      this.fault(frame, attribute, (say) => say.unknownAttribute(found, allowed, meant));
      name = meant ?? name;
    }
    const taken = at.map((term) => this.automaton.attributes.after(term, name, (_, negated) => !negated));
    return this.either(at, taken);
  }

  /** The state for the items of an element whose attributes are not enough. */
  fromMissingAttributes(frame: Frame, at: Frontier): Frontier | undefined {
    const { attributes, algebra } = this.automaton;
    this.fault(frame, frame.tag as StartTag, (say) =>
      say.missingAttribute(requiredAttributes(this.automaton, at)),
    );
    const waived = at.map((term) =>
      attributes.replace(
        term,
        () => algebra.empty,
        (part) => part.hasAttributes,
      ),
    );
    return waived.dead ? undefined : waived;
  }

  /** Whether what seems to be missing was there, and has been reported as out of place. */
  private wasMisplaced({ misplaced }: Frame, missing: readonly Term[] = [], except?: Name): boolean {
    return [...(misplaced ?? [])].some(
      (name) => name !== except && missing.some((leaf) => leaf.names.has(name)),
    );
  }

  private either(a: Frontier, b: Frontier): Frontier {
    return this.automaton.frontier([...a.ids, ...b.ids]);
  }

  private fault(frame: Frame, range: Range, sentence: (say: Messages) => string): void {
    frame.faulty = true;
    this.report(sentence(new Messages(this.grammar, frame)), range);
  }
}

function isWrittenAtom(leaf: Term): boolean {
  return leaf.kind === 'atom' && leaf.origin !== undefined;
}

function attributeLeaves(at: Frontier, name?: Name): Term[] {
  return at.terms
    .flatMap((term) => attributesOf(term, name))
    .flatMap((use) => (use.negated ? [] : use.attribute));
}

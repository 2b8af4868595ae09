// Shows that a new `xs:unique`, `xs:key` or `xs:keyref` refuses no old document. Names of rules play no part: an old rule
// on the same element serves if it selects at least the same nodes, and their values compare as they did.
//
//   unique(item, @a)   gives   unique(item, @a, @b),   and key(item, @a) too if `a` is required
import type { Datatype } from '../../engine/atoms/datatype';
import type { Constraint } from '../../schemas/xsd/identity/constraints';
import type { XPath } from '../../schemas/xsd/identity/paths';
import type { XsdRules } from '../../schemas/xsd/identity/rules';
import { append, cached } from '../../support/collections';
import { equalityOf, refines } from './equality';
import { type Field, Fields, keepsPreset, type Sides } from './fields';
import type { Pair, PairGraph, Way } from './pairs';
import { meaningOf, Selection } from './selection';

export class KeyProofs {
  readonly selection: Selection;
  readonly fields: Fields;
  private readonly holders = new Map<Constraint, Pair[]>();
  private readonly bySelector = new Map<readonly Constraint[], Map<string, Constraint[]>>();

  constructor(
    readonly graph: PairGraph,
    readonly rules: Sides<XsdRules | undefined>,
  ) {
    this.selection = new Selection(graph);
    this.fields = new Fields(graph, this.selection, rules);
    for (const pair of graph.pairs)
      for (const side of ['old', 'new'] as const)
        for (const rule of rules[side]?.constraintsOn(pair[side]) ?? []) append(this.holders, rule, pair);
  }

  oldRulesOn(scope: Pair): readonly Constraint[] {
    return this.rules.old?.constraintsOn(scope.old) ?? [];
  }

  /** The elements that have a rule, among `scope` and those inside it. */
  holdersOf(rule: Constraint, scope: Pair): Pair[] {
    return (this.holders.get(rule) ?? []).filter(
      (pair) => pair === scope || this.graph.below(scope).has(pair),
    );
  }

  selected(scope: Pair, { selector }: Constraint, side: 'old' | 'new'): readonly Way[] {
    const all = this.selection.of(scope, selector);
    const isChecked = ({ pair }: Way): boolean | undefined => this.rules[side]?.checks(pair[side]);
    // The same array lets the rules that share a selector share their fields.
    return all.every(isChecked) ? all : all.filter(isChecked);
  }

  follows(scope: Pair, rule: Constraint): boolean {
    const selected = this.selected(scope, rule, 'new');
    if (selected.length === 0) return true;
    const all = this.oldRulesOn(scope);
    const isSeen = selected.every(({ pair }) => this.rules.old?.checks(pair.old));
    if (!isSeen) return this.followsFrom([], scope, rule, selected);
    const alike = cached(this.bySelector, all, () => {
      const index = new Map<string, Constraint[]>();
      for (const each of all) append(index, meaningOf(each.selector), each);
      return index;
    }).get(meaningOf(rule.selector));
    if (alike && this.followsFrom(alike, scope, rule, selected)) return true;
    const wider = all.filter(({ selector }) => this.selection.covers(scope, selector, rule.selector));
    return this.followsFrom(wider, scope, rule, selected);
  }

  /** Each of the `premises` selects all that the rule does. */
  private followsFrom(
    premises: readonly Constraint[],
    scope: Pair,
    rule: Constraint,
    selected: readonly Way[],
  ): boolean {
    const found = rule.fields.map((field) => this.fields.among(selected, field));
    const isUsable = (field: XPath, i: number): boolean => {
      const kept = premises.filter(({ fields }) => indexAmong(fields, field) >= 0);
      return (
        this.isSingleValue(field, found[i], selected, kept.length > 0) &&
        (rule.kind !== 'key' || this.isPresent(field, found[i], selected, kept))
      );
    };
    if (!rule.fields.every(isUsable)) return false;
    if (found.some((nodes) => nodes.every((node) => !node.new))) return true;
    if (rule.key) return premises.some((old) => this.keepsTargets(scope, old, rule, found));
    const keepsApart = ({ key, fields }: Constraint): boolean =>
      !key &&
      fields.every((field) => {
        const at = indexAmong(rule.fields, field);
        return at >= 0 && this.keepsApart(found[at]);
      });
    const isId = ({ paths }: XPath, i: number): boolean =>
      paths.length === 1 &&
      !paths[0].anyDepth &&
      found[i].every(({ old }) => old?.datatype?.role === 'ID') &&
      this.keepsApart(found[i]);
    return (
      premises.some(keepsApart) ||
      rule.fields.some(isId) ||
      this.selection.findsAtMostOne(scope, rule.selector)
    );
  }

  /** A field may find one node at most, which must hold only text. An old rule with that field has seen to both. */
  private isSingleValue(
    field: XPath,
    found: readonly Field[],
    selected: readonly Way[],
    isKept: boolean,
  ): boolean {
    const isAsBefore = ({ old, new: next, required }: Field): boolean =>
      !next ||
      (old !== undefined &&
        (next.datatype !== undefined || !old.datatype) &&
        (!next.preset || old.preset !== undefined || required === true));
    if (isKept && found.every(isAsBefore)) return true;
    return (
      found.every((node) => !node.new || node.new.datatype) &&
      (found.length === 0 || selected.every(({ pair }) => this.selection.findsAtMostOne(pair, field)))
    );
  }

  private isPresent(
    field: XPath,
    found: readonly Field[],
    selected: readonly Way[],
    kept: Constraint[],
  ): boolean {
    if (found.some((node) => !node.new || node.new.nillable)) return false;
    const keepsDefault = ({ old, new: next, attribute, required }: Field): boolean =>
      !attribute || required === true || !old?.preset || next?.preset !== undefined;
    if (kept.some(({ kind }) => kind === 'key') && found.every(keepsDefault)) return true;
    const [path] = field.paths;
    const { attribute } = path;
    const hasAttribute = (way: Way): boolean => {
      const sure = this.fields.at(way, attribute).filter((node) => node.required || node.new?.preset);
      return way.pair.branches.every((branch) => sure.some((node) => node.branch === branch));
    };
    return selected.every(
      ({ pair }) =>
        this.selection.alwaysLeadsOn(pair, path) &&
        (!attribute || this.selection.along(pair, path).every(hasAttribute)),
    );
  }

  /** Whether values that differed still do. */
  private keepsApart(found: readonly Field[]): boolean {
    const read = found.filter((node) => node.new);
    if (!read.every((node) => node.old && addsNoValue(node))) return false;
    return read.every((node) => this.fields.keepsValue(node)) || allRefine(read, 'new', 'old');
  }

  /** Whether each reference still finds the entry that it found under the old keyref. */
  private keepsTargets(
    scope: Pair,
    old: Constraint,
    rule: Constraint,
    found: readonly (readonly Field[])[],
  ): boolean {
    const [oldKey, key] = [old.key, rule.key as Constraint];
    const links = ({ fields }: Constraint, target: Constraint): string =>
      fields
        .map((field, i) => `${meaningOf(field)}>${meaningOf(target.fields[i])}`)
        .sort()
        .join('\n');
    if (!oldKey || links(old, oldKey) !== links(rule, key)) return false;
    const [holders, others] = [this.holdersOf(oldKey, scope), this.holdersOf(key, scope)];
    if (holders.length !== others.length || holders.some((pair, i) => pair !== others[i])) return false;
    const entries = holders.map((holder) => this.selected(holder, oldKey, 'old'));
    // Of equal entries that two inner elements pass up, neither counts. So there, more entries can mean fewer.
    const isPassedUp = holders.some((holder) => holder !== scope || this.graph.below(scope).has(scope));
    const keepsEntries = (holder: Pair): boolean =>
      this.selection.covers(holder, key.selector, oldKey.selector) &&
      (!isPassedUp ||
        (this.selection.covers(holder, oldKey.selector, key.selector) &&
          this.selected(holder, key, 'new').every(({ pair }) => this.rules.old?.checks(pair.old))));
    if (!holders.every(keepsEntries)) return false;
    return key.fields.every((field, i) => {
      const references = found[i].filter((node) => node.new);
      const targets = entries
        .flatMap((ways) => this.fields.among(ways, field))
        .filter((node) => node.old || isPassedUp);
      const keepsEntry = (node: Field): boolean =>
        keepsPreset(node) || (!isPassedUp && node.attribute !== undefined && !node.old?.preset);
      if (!references.every(addsNoValue) || !targets.every(keepsEntry)) return false;
      const nodes = [...references, ...targets];
      return (
        nodes.every((node) => this.fields.keepsValue(node)) || (!isPassedUp && allRefine(nodes, 'old', 'new'))
      );
    });
  }
}

function indexAmong(fields: readonly XPath[], field: XPath): number {
  return fields.findIndex((each) => meaningOf(each) === meaningOf(field));
}

/** An attribute that loses its default has no value where it had one, and so takes no part. */
function addsNoValue(node: Field): boolean {
  return keepsPreset(node) || (node.attribute !== undefined && !node.new?.preset);
}

/** Whether values that are equal on the `finer` side are equal on the other. */
function allRefine(nodes: readonly Field[], finer: 'old' | 'new', coarser: 'old' | 'new'): boolean {
  const common = nodes[0][coarser]?.datatype as Datatype;
  return nodes.every((node) => {
    const [fine, coarse] = [node[finer]?.datatype, node[coarser]?.datatype];
    return fine && coarse && equalityOf(coarse) === equalityOf(common) && refines(fine, coarse);
  });
}

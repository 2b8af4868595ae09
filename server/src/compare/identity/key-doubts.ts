import type { Draft } from '../../documents/generate/draft';
import { keysOf } from '../../documents/generate/draft-keys';
import type { Naming } from '../../explain/naming';
import type { Report, Watcher } from '../../schemas/watcher';
import { type Constraint, titleOf } from '../../schemas/xsd/identity/constraints';
import type { XPath } from '../../schemas/xsd/identity/paths';
import type { XsdRules } from '../../schemas/xsd/identity/rules';
import { append } from '../../support/collections';
import type { Place } from '../../support/source';
import { capitalise, code, listOf } from '../../support/wording';
import { type Doubt, elementLabel, type Fault, quotedName } from './doubt';
import type { Sides } from './fields';
import { KeyPlans } from './key-plans';
import type { KeyProofs } from './key-proofs';
import type { Pair } from './pairs';
import { meaningOf } from './selection';

/** The new schema's constraints that do not follow from the old one's. */
export function keyDoubts(proofs: KeyProofs, naming: Naming): Doubt[] {
  const unproved = new Map<Constraint, Pair[]>();
  for (const scope of proofs.graph.pairs)
    for (const rule of proofs.rules.new?.constraintsOn(scope.new) ?? [])
      if (!proofs.follows(scope, rule)) append(unproved, rule, scope);
  return [...unproved].map(([rule, scopes]) => {
    const [scope] = scopes;
    const former = formerOf(rule, proofs.oldRulesOn(scope));
    const element = elementLabel(scope, naming);
    const { what, ...places } = former
      ? editOf(proofs, scope, former, rule)
      : { what: `is new: ${demandOf(rule)}`, old: scope.old.origin, new: rule.node };
    return {
      kind: former ? 'key-changed' : 'key-added',
      component: `${element}/${rule.name}`,
      title: titleOf(rule),
      change: `${capitalise(titleOf(rule))} on ${code(element)} ${what}`,
      ...places,
      *plans() {
        for (const each of scopes)
          yield* new KeyPlans(proofs, each, rule, formerOf(rule, proofs.oldRulesOn(each))).all();
      },
      faultIn: (draft) => faultIn(draft, proofs, rule, naming),
    };
  });
}

/** A field that is `.` is the selected node itself. */
function fieldsOf({ fields }: Constraint): string {
  const isItself = ({ paths }: XPath): boolean =>
    paths.every(({ steps, attribute, anyDepth }) => steps.length === 0 && !attribute && !anyDepth);
  return listOf(
    fields.map((field) => (isItself(field) ? 'value' : code(field.written))),
    'and',
  );
}

function demandOf(rule: Constraint): string {
  const [selected, fields] = [code(rule.selector.written), fieldsOf(rule)];
  if (rule.key) return `the ${fields} of each ${selected} must match an entry of ${code(rule.key.name)}`;
  return rule.kind === 'key'
    ? `each ${selected} must have its own ${fields}`
    : `no two ${selected} may have the same ${fields}`;
}

function saysTheSame(a: Constraint, b: Constraint): boolean {
  const text = ({ selector, fields }: Constraint): string => [selector, ...fields].map(meaningOf).join('\n');
  return text(a) === text(b);
}

/** The old rule that a new one seems to replace. No proof rests on this guess. */
function formerOf(rule: Constraint, olds: readonly Constraint[]): Constraint | undefined {
  const alike = olds.filter(({ key }) => !key === !rule.key);
  return alike.find(({ name }) => name === rule.name) ?? alike.find((old) => saysTheSame(old, rule));
}

/** Where the two versions of a rule differ: in its own text, in that of its key, or in the declaration of a field. */
function editOf(
  proofs: KeyProofs,
  scope: Pair,
  former: Constraint,
  rule: Constraint,
): Sides<Place> & { what: string } {
  const versions = [{ old: former, new: rule }];
  if (former.key && rule.key) versions.push({ old: former.key, new: rule.key });
  const whole = { old: former.node, new: rule.node };
  if (former.kind !== rule.kind) return { ...whole, what: `was an ${code(`xs:${former.kind}`)}` };
  if (rule.key && former.key?.name !== rule.key.name)
    return { ...whole, what: `now refers to ${code(rule.key.name)}` };
  for (const { old, new: next } of versions) {
    const [before, after] = [old, next].map(({ selector, fields }) => [selector, ...fields]);
    const whose = next === rule ? '' : 'refers to a key that ';
    if (before.length !== after.length)
      return {
        old: old.node,
        new: next.node,
        what: `${whose}now compares ${fieldsOf(next)}, and compared ${fieldsOf(old)}`,
      };
    const at = after.findIndex((xpath, i) => meaningOf(xpath) !== meaningOf(before[i]));
    if (at < 0) continue;
    const [was, now] = [before[at], after[at]];
    const what = `${whose}now ${at === 0 ? 'selects' : 'compares'} ${code(now.written)} in place of ${code(was.written)}`;
    return { old: was.place, new: now.place, what };
  }
  const changed = versions
    .flatMap(({ new: next }) =>
      proofs
        .holdersOf(next, scope)
        .flatMap((holder) => proofs.selected(holder, next, 'new'))
        .flatMap(({ pair }) => next.fields.flatMap((field) => proofs.fields.of(pair, field))),
    )
    .find((node) => !proofs.fields.isUnchanged(node) || node.old?.nillable !== node.new?.nillable);
  const what = changed
    ? 'has a field whose declaration has changed, and with it the values that are compared'
    : 'now applies to other nodes';
  return { old: changed?.old?.place ?? whole.old, new: changed?.new?.place ?? whole.new, what };
}

function faultIn(draft: Draft, proofs: KeyProofs, rule: Constraint, naming: Naming): Fault | undefined {
  const messages: string[] = [];
  const watch = (report: Report): Watcher =>
    (proofs.rules.new as XsdRules).watchOnly(rule, (message, range) => {
      messages.push(message);
      report(message, range);
    });
  const element = keysOf(draft, { watch }, proofs.graph.automaton).faults.at(0);
  if (!element) return undefined;
  const [name, title] = [quotedName(element, naming), titleOf(rule)];
  const fields = fieldsOf(rule);
  const [message] = messages;
  const fault = (summary: string, objection: string): Fault => ({ element, summary, objection });
  const repeated = /^The value (.*) is used again/s.exec(message);
  if (repeated)
    return fault(`two ${name} may have the same ${fields}`, `refuses a second ${repeated[1]}, by ${title}`);
  const dangling = /^This element refers to (.*) by the keyref/s.exec(message);
  if (dangling && rule.key)
    return fault(
      `the ${fields} of ${name} need not match an entry of ${code(rule.key.name)}`,
      `finds no ${dangling[1]} in ${titleOf(rule.key)}, as ${title} demands`,
    );
  const counted = /^This element has (no|\d+ values for) (`.*?`),/s.exec(message);
  if (counted)
    return fault(
      `${name} may ${counted[1] === 'no' ? 'lack' : 'have more than one'} ${counted[2]}`,
      `needs ${rule.kind === 'key' ? 'exactly' : 'at most'} one ${counted[2]}, for ${title}`,
    );
  const flaw = message.endsWith('nillable.') ? 'it is nillable' : 'its type allows more than text';
  return fault(`${name} may occur`, `cannot use it as a field of ${title}, because ${flaw}`);
}

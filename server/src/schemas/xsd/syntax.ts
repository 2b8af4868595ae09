import { builtinDatatype, type Datatype, whyNot } from '../../engine/atoms/datatype';
import { normalise, tokensOf } from '../../engine/atoms/whitespace';
import { fail } from '../../support/schema-error';
import type { Place } from '../../support/source';
import { suggestion } from '../../support/suggest';
import { code } from '../../support/wording';
import type { XmlAttribute, XmlElement } from '../../xml/tree';
import { XSD_NAMESPACE } from '../schema';
import { CHOICES, type Rule, ruleOf, WORD_LISTS } from './grammar';
import { recordAssertion, testOf } from './identity/assertions';
import { oneOf } from './nodes';

const VERSIONING = 'http://www.w3.org/2007/XMLSchema-versioning';
const ASSERTIONS = ['assert', 'assertion'];
const NEWER_ELEMENTS = ['alternative', 'openContent', 'defaultOpenContent', 'override', 'explicitTimezone'];
const NEWER_ATTRIBUTES = ['notQName', 'notNamespace', 'defaultAttributes', 'targetNamespace'];
/** These XSD 1.1 attributes matter only to constructs that are left out or refused. */
const IDLE_ATTRIBUTES = ['inheritable', 'defaultAttributesApply', 'xpathDefaultNamespace'];
const PLAIN_NAME = /^[a-z_][\w.-]*$/i;

/** Takes the name of something that was left out. A rule is still compared, apart from the types. */
export type Omit = (what: string, place: Place, isRule?: boolean) => void;

export function refuseNewer(what: string, place: Place): never {
  fail(
    `${what} belongs to XSD 1.1 and changes which documents are valid. Only XSD 1.0 is supported, so this schema cannot be used.`,
    place,
  );
}

/** Checks that each construct is known, complete and in its place, and removes those that XSD 1.0 leaves out. */
export function checkSyntax(root: XmlElement, omit: Omit): void {
  if (root.local !== 'schema' || root.namespace !== XSD_NAMESPACE)
    fail(
      `This is not an XML Schema: its root must be \`schema\` in the namespace ${code(XSD_NAMESPACE)}.`,
      root,
    );
  const newest = root.attribute('minVersion', VERSIONING);
  if (newest && Number(newest.value) > 1) omit(`What ${newest.written}="${newest.value}" asks for`, newest);
  check(root, omit);
}

function check(node: XmlElement, omit: Omit): void {
  const rule = ruleOf(node);
  checkAttributes(node, rule, omit);
  if (node.text !== '' && /[^ \t\r\n]/.test(node.text))
    fail(
      `${code(node.written)} cannot hold text. Put remarks in \`annotation\` and \`documentation\`.`,
      node,
    );
  const kept = node.children.filter((child) => counts(child, omit));
  if (kept.length < node.children.length) node.children = kept;
  checkChildren(node, rule);
  if (node.local !== 'annotation') for (const child of node.children) check(child, omit);
}

function counts(node: XmlElement, omit: Omit): boolean {
  // A `vc:minVersion` hides an assertion only from the validators that would not evaluate it anyway.
  if (node.namespace === XSD_NAMESPACE && ASSERTIONS.includes(node.local)) {
    recordAssertion(node);
    omit(`${node.written} "${testOf(node)}"`, node, true);
    return false;
  }
  for (const attribute of node.attributes) {
    const { namespace, local, written, value } = attribute;
    if (namespace !== VERSIONING) continue;
    if (local !== 'minVersion' && local !== 'maxVersion') refuseNewer(code(written), attribute);
    if (local === 'minVersion' ? Number(value) > 1 : Number(value) <= 1) {
      omit(`${node.written} with ${written}="${value}"`, node);
      return false;
    }
  }
  if (node.namespace !== XSD_NAMESPACE) return true;
  if (NEWER_ELEMENTS.includes(node.local)) refuseNewer(code(node.written), node);
  return true;
}

function checkAttributes(node: XmlElement, rule: Rule, omit: Omit): void {
  for (const attribute of node.attributes) {
    const { namespace, local, written } = attribute;
    if (namespace !== '' && namespace !== XSD_NAMESPACE) continue;
    if (rule.attributes.includes(written)) checkValue(attribute);
    else if (IDLE_ATTRIBUTES.includes(written)) omit(`The XSD 1.1 attribute ${written}`, attribute);
    else if (NEWER_ATTRIBUTES.includes(written)) refuseNewer(`${code(written)} here`, attribute);
    else {
      const hint = suggestion(local, rule.attributes) || ` It takes ${oneOf(rule.attributes)}.`;
      fail(`${code(node.written)} cannot have the attribute ${code(written)} here.${hint}`, attribute);
    }
  }
  for (const name of rule.required)
    if (!node.attribute(name)) fail(`${code(node.written)} needs the attribute ${code(name)} here.`, node);
}

function checkValue(attribute: XmlAttribute): void {
  const { local } = attribute;
  if (local !== 'name' && !CHOICES.has(local) && !WORD_LISTS.has(local)) return;
  const value = normalise('collapse', attribute.value);
  const refuse = (allowed: string): never =>
    fail(`${code(local)} must be ${allowed}, not ${value ? code(value) : 'empty'}.`, attribute);
  const choices = CHOICES.get(local);
  if (choices && !choices.includes(value)) refuse(oneOf(choices));
  const list = WORD_LISTS.get(local);
  if (list && value !== '#all' && !tokensOf(value).every((word) => list.includes(word)))
    refuse(`\`#all\` or a list of ${oneOf(list)}`);
  if (local === 'name' && !PLAIN_NAME.test(value) && whyNot(builtinDatatype('NCName') as Datatype, value))
    refuse('an XML name without a colon');
}

function checkChildren(node: XmlElement, { slots }: Rule): void {
  /** One bit for each slot. */
  let filled = 0;
  let at = 0;
  let previous = node;
  for (const child of node.children) {
    const { local, written } = child;
    if (child.namespace !== XSD_NAMESPACE)
      fail(
        `${code(written)} is not in the namespace of XML Schema. Check its prefix, or move it into \`appinfo\`.`,
        child,
      );
    let slot = at;
    while (slot < slots.length && !slots[slot].kinds.includes(local)) slot++;
    if (slot === slots.length) {
      const kinds = [...new Set(slots.flatMap((each) => each.kinds))];
      if (kinds.includes(local)) fail(`${code(written)} must come before ${code(previous.written)}.`, child);
      const hint = suggestion(local, kinds) || ` It can hold ${oneOf(kinds)}.`;
      fail(`${code(node.written)} cannot hold ${code(written)} here.${hint}`, child);
    }
    if (filled & (1 << slot) && !slots[slot].repeats)
      fail(`${code(node.written)} can hold only one ${oneOf(slots[slot].kinds)}.`, child);
    if (previous !== node && previous.local.endsWith('Content'))
      fail(
        `${code(written)} belongs inside the extension or restriction in ${code(previous.written)}.`,
        child,
      );
    filled |= 1 << (at = slot);
    previous = child;
  }
  const missing = slots.find(({ required }, i) => required && !(filled & (1 << i)));
  if (missing) fail(`${code(node.written)} needs a child ${oneOf(missing.kinds)}.`, node);
}

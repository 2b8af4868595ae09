import { fail } from '../../support/schema-error';
import type { XmlElement } from '../../xml/tree';
import { derivedAttributes, readAttributeGroup } from './attributes';
import { type ComplexType, type Method, type Particle, textTypeOf, type TypeUse } from './components';
import { isDerived } from './hierarchy';
import { childOf, flag } from './nodes';
import { isEmptiable, readParticle } from './particles';
import type { ComponentReader } from './reader';
import { asSimple, checkNotFinal, narrowed, titleOf } from './simple-types';
import { refuseNewer } from './syntax';

type Content = Pick<ComplexType, 'text' | 'model' | 'mixed'>;
type Derivation = Pick<ComplexType, 'base' | 'method' | 'attributes'> & { readonly content: Content };

export function readComplexType(reader: ComponentReader, node: XmlElement): ComplexType {
  const { set } = reader;
  const named = node.attribute('name') !== undefined;
  const wrapper = childOf(node, 'simpleContent', 'complexContent');
  const step = wrapper && childOf(wrapper, 'extension', 'restriction');
  const mixed = (wrapper && flag(wrapper, 'mixed')) ?? flag(node, 'mixed') ?? false;
  const { base, method, attributes, content } = step
    ? derivation(reader, step, mixed)
    : {
        base: reader.anyType,
        method: 'restriction' as const,
        attributes: readAttributeGroup(reader, node),
        content: { mixed, model: modelIn(reader, node), text: undefined },
      };
  return {
    kind: 'complex',
    node,
    name: named ? set.nameOf(node) : undefined,
    abstract: flag(node, 'abstract') ?? false,
    block: set.forbidden(node, 'block'),
    final: set.forbidden(node, 'final'),
    base,
    method,
    attributes,
    text: content.text,
    model: content.model,
    mixed: content.mixed,
  };
}

function derivation(reader: ComponentReader, step: XmlElement, mixed: boolean): Derivation {
  const base = reader.namedType(step, 'base');
  // A simple type's `final` does not speak of extensions in XSD 1.0.
  if (base.type.kind === 'complex') checkNotFinal(base, step.local);
  const content =
    step.parent?.local === 'simpleContent'
      ? simpleContent(reader, step, base)
      : complexContent(reader, step, base, mixed);
  const attributes =
    base.type.kind === 'complex'
      ? derivedAttributes(reader, step, base.type.attributes)
      : readAttributeGroup(reader, step);
  return { base: base.type, method: step.local as Method, attributes, content };
}

/** Undefined where XML Schema counts the content as empty, which rules out even blank text. */
function modelIn(reader: ComponentReader, parent: XmlElement): Particle | undefined {
  const node = childOf(parent, 'group', 'all', 'choice', 'sequence');
  const model = node && readParticle(reader, node);
  if (!model || node.local === 'group' || node.children.some(({ local }) => local !== 'annotation'))
    return model;
  return node.local === 'choice' && model.min > 0 ? model : undefined;
}

function simpleContent(reader: ComponentReader, step: XmlElement, { type, place }: TypeUse): Content {
  const inherited = textTypeOf(type);
  const refuse = (): never =>
    fail(
      `\`simpleContent\` needs a base that holds only text, and ${titleOf(type)} does not. Use \`complexContent\`.`,
      place,
    );
  if (step.local === 'extension')
    return { mixed: false, text: type.kind === 'simple' ? { type, place } : (type.text ?? refuse()) };
  if (type.kind === 'simple')
    fail(
      `${titleOf(type)} is a simple type, so here it can only be extended. Restrict it in a \`simpleType\`.`,
      place,
    );
  if (!inherited && !(type.mixed && isEmptiable(type.model))) refuse();
  const own = childOf(step, 'simpleType');
  const base = own ? asSimple({ type: reader.type(own), place: own }).type : inherited;
  if (!base) fail('This restriction of mixed content needs a child `simpleType` for its text.', step);
  if (own && inherited && !isDerived(base, inherited, []))
    fail(
      `This type must be derived from ${titleOf(inherited)}, which is the type of the text in ${titleOf(type)}.`,
      own,
    );
  return { mixed: false, text: { type: narrowed(reader, base, step), place: step } };
}

function complexContent(
  reader: ComponentReader,
  step: XmlElement,
  { type, place }: TypeUse,
  mixed: boolean,
): Content {
  if (type.kind === 'simple')
    fail(`${titleOf(type)} is a simple type. Extend it in \`simpleContent\`.`, place);
  const model = modelIn(reader, step);
  if (step.local === 'restriction') {
    if (mixed && !type.mixed) fail(`${titleOf(type)} is not mixed, so a restriction of it cannot be.`, place);
    if (!model && !mixed && !isEmptiable(type.model))
      fail(
        `${titleOf(type)} requires elements, so a restriction of it cannot be empty. Repeat those that it keeps.`,
        step,
      );
    return { model, mixed };
  }
  if (!model && !mixed) return { text: type.text, model: type.model, mixed: type.mixed };
  if (type.text)
    fail(`${titleOf(type)} holds only text, so an extension of it can add only attributes.`, place);
  if ((type.model || type.mixed) && mixed !== type.mixed)
    fail(
      `${titleOf(type)} is ${type.mixed ? '' : 'not '}mixed, and an extension of it must be the same.`,
      place,
    );
  if (!model || !type.model) return { model: model ?? type.model, mixed };
  const particles = [type.model, model];
  if (particles.some(({ term }) => term.kind === 'all'))
    refuseNewer('An extension that joins `all` with other elements', model.node);
  return { mixed, model: { node: step, min: 1, max: 1, term: { kind: 'sequence', node: step, particles } } };
}

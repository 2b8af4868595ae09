import { builtinDatatype, type Datatype, whyNot } from '../../engine/atoms/datatype';
import { XML_NAMESPACE } from '../../engine/algebra/names';
import { tokensOf } from '../../engine/atoms/whitespace';
import { fail } from '../../support/schema-error';
import { code } from '../../support/wording';
import type { XmlAttribute, XmlElement } from '../../xml/tree';
import { lineOf, oneOf } from './nodes';

const DERIVATIONS = ['extension', 'restriction'];
/** Narrower than what `finalDefault` and `blockDefault` take. */
const METHODS: Record<string, readonly string[] | undefined> = {
  'element final': DERIVATIONS,
  'complexType final': DERIVATIONS,
  'complexType block': DERIVATIONS,
  'simpleType final': ['restriction', 'list', 'union'],
};
/** Texts that are surely valid, so that most schemas never need the datatype. */
const PLAIN = {
  NCName: /^[a-z_][\w.-]*$/i,
  language: /^([a-z]{2}(-[a-z]{2})?)?$/i,
  anyURI: /^(##)?[^%#]*#?[^%#]*$/,
};

/** The rules of the schema for schemas on `id`, `final`, `block`, addresses and annotations. */
export function checkWrittenValues(root: XmlElement): void {
  const ids = new Map<string, XmlAttribute>();
  const visit = (node: XmlElement): void => {
    const isRemark = node.local === 'documentation' || node.local === 'appinfo';
    for (const attribute of node.attributes) {
      const { namespace, local } = attribute;
      if (namespace === XML_NAMESPACE && local === 'lang' && node.local === 'documentation')
        checkAs('language', attribute.value.trim(), attribute);
      if (namespace !== '') continue;
      if (isRemark && local !== 'source')
        fail(
          `${code(node.written)} cannot have the attribute ${code(local)}. It takes \`source\`.`,
          attribute,
        );
      if (local === 'id') checkId(attribute, ids);
      else if (local === 'final' || local === 'block') checkMethods(node, attribute);
      else if (local === 'source' || local === 'namespace')
        for (const word of tokensOf(attribute.value)) checkAs('anyURI', word, attribute);
    }
    if (!isRemark) node.children.forEach(visit);
  };
  visit(root);
}

function checkAs(type: keyof typeof PLAIN, text: string, attribute: XmlAttribute): void {
  if (!PLAIN[type].test(text) && whyNot(builtinDatatype(type) as Datatype, text))
    fail(
      `${code(attribute.written)} must be a valid \`xs:${type}\`, not ${text ? code(text) : 'empty'}.`,
      attribute,
    );
}

function checkId(attribute: XmlAttribute, ids: Map<string, XmlAttribute>): void {
  const id = attribute.value.trim();
  checkAs('NCName', id, attribute);
  const other = ids.get(id);
  if (other) fail(`The \`id\` ${code(id)} is used twice. The other is at ${lineOf(other)}.`, attribute);
  ids.set(id, attribute);
}

function checkMethods(node: XmlElement, attribute: XmlAttribute): void {
  const allowed = METHODS[`${node.local} ${attribute.local}`];
  const wrong =
    allowed && tokensOf(attribute.value).find((word) => word !== '#all' && !allowed.includes(word));
  if (wrong)
    fail(
      `Here ${code(attribute.local)} must be \`#all\` or a list of ${oneOf(allowed)}, not ${code(wrong)}.`,
      attribute,
    );
}

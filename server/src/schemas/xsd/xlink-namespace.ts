import { XML_NAMESPACE } from '../../engine/algebra/names';
import { Source } from '../../support/source';
import { XSD_NAMESPACE } from '../schema';

export const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';

const oneOf = (words: string): string => words.replace(/\w+/g, '<xs:enumeration value="$&"/>');
const NOT_EMPTY = '<xs:minLength value="1"/>';
const ANYTHING =
  '<xs:sequence><xs:any processContents="lax" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>';
const TITLES =
  '<xs:sequence><xs:element ref="xlink:title" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>';
const PARTS = `<xs:choice>${'title resource locator arc'.replace(/\w+/g, '<xs:element ref="xlink:$&"/>')}</xs:choice>`;

function attribute(name: string, base: string, facets = '', type = `${name}Type`): string {
  return `<xs:attribute name="${name}" type="xlink:${type}"/>
<xs:simpleType name="${type}"><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType>`;
}

/** The components for one value of `xlink:type`. `!` marks a required attribute. */
function link(kind: string, type: string, attributes: string, model: string): string {
  const uses = attributes.split(' ').map((name) => {
    const use = name.endsWith('!') ? ' use="required"' : '';
    const fixed = name.startsWith('xlink:type') ? ` fixed="${kind}"` : '';
    return `<xs:attribute ref="${name.replace('!', '')}"${use}${fixed}/>`;
  });
  const counts = model === PARTS ? ' minOccurs="0" maxOccurs="unbounded"' : '';
  return `<xs:attributeGroup name="${kind}Attrs">${uses.join('')}</xs:attributeGroup>
<xs:group name="${kind}Model">${model}</xs:group>
<xs:complexType name="${type}" mixed="${model === ANYTHING}"><xs:group ref="xlink:${kind}Model"${counts}/><xs:attributeGroup ref="xlink:${kind}Attrs"/></xs:complexType>`;
}

/** An extended link holds elements that stand in for these. */
function part(kind: string, type: string, attributes: string, model: string): string {
  return `<xs:element name="${kind}" type="xlink:${type}" abstract="true"/>\n${link(kind, type, attributes, model)}`;
}

const prefixed = (names: string): string => names.replace(/\w+/g, 'xlink:$&');

/** XLink 1.1, under the names that the W3C's schema gives its components. */
export const XLINK_NAMESPACE_SCHEMA = new Source(
  'built-in xlink.xsd',
  [
    `<xs:schema xmlns:xs="${XSD_NAMESPACE}" xmlns:xlink="${XLINK_NAMESPACE}" targetNamespace="${XLINK_NAMESPACE}">`,
    `<xs:import namespace="${XML_NAMESPACE}"/>`,
    attribute('type', 'token', oneOf('simple extended title resource locator arc')),
    attribute('href', 'anyURI'),
    attribute('role', 'anyURI', NOT_EMPTY),
    attribute('arcrole', 'anyURI', NOT_EMPTY),
    attribute('title', 'string', '', 'titleAttrType'),
    attribute('show', 'token', oneOf('new replace embed other none')),
    attribute('actuate', 'token', oneOf('onLoad onRequest other none')),
    ...['label', 'from', 'to'].map((name) => attribute(name, 'NCName')),
    link('simple', 'simple', prefixed('type href role arcrole title show actuate'), ANYTHING),
    link('extended', 'extended', prefixed('type! role title'), PARTS),
    part('title', 'titleEltType', 'xlink:type! xml:lang', ANYTHING),
    part('resource', 'resourceType', prefixed('type! role title label'), ANYTHING),
    part('locator', 'locatorType', prefixed('type! href! role title label'), TITLES),
    part('arc', 'arcType', prefixed('type! arcrole title show actuate from to'), TITLES),
    '</xs:schema>',
  ].join('\n'),
);

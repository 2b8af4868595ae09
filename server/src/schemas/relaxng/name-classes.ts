import { expandedName, NameClass } from '../../engine/algebra/names';
import { fail } from '../../support/schema-error';
import type { Namespace, NamesSyntax } from './syntax';

/** The specification leaves out the slash that the real namespace has. */
const XMLNS_NAMESPACE = /^http:\/\/www\.w3\.org\/2000\/xmlns\/?$/;

/** Throws `SchemaError`. */
export function nameClassOf(
  syntax: NamesSyntax,
  owner: 'element' | 'attribute',
  resolve: (ns: Namespace) => string,
  exceptedFrom?: 'anyName' | 'nsName',
): NameClass {
  const { kind, place } = syntax;
  if (kind === 'choice') {
    const parts = syntax.parts.map((part) => nameClassOf(part, owner, resolve, exceptedFrom));
    const singles = NameClass.ofAll(parts.flatMap(({ single }) => single ?? []));
    return parts.reduce((all, part) => (part.single === undefined ? all.union(part) : all), singles);
  }
  const ns = kind === 'anyName' ? '' : resolve(syntax.ns);
  if (
    owner === 'attribute' &&
    (ns === '' ? kind === 'name' && syntax.local === 'xmlns' : XMLNS_NAMESPACE.test(ns))
  )
    fail(
      'Namespace declarations (`xmlns`) are not attributes in RELAX NG, and are always allowed. Remove this.',
      place,
    );
  if (kind === 'name') return NameClass.of(expandedName(ns, syntax.local));
  if (exceptedFrom === 'nsName') fail('Only single names can be excepted from a namespace.', place);
  if (exceptedFrom === kind)
    fail('Excepting every name leaves none. Except single names or namespaces.', place);
  const whole = kind === 'anyName' ? NameClass.ANY : NameClass.inNamespace(ns);
  return syntax.except ? whole.subtract(nameClassOf(syntax.except, owner, resolve, kind)) : whole;
}

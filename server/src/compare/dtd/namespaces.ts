// Namespace declarations, where only one of two schemas is a DTD. Between two DTDs they are attributes like any other.
import { namespaceOf } from '../../engine/algebra/names';
import { FOREIGN_NAMESPACE } from '../../engine/atoms/qname';
import { prefixOf } from '../../explain/xml-writer';
import type { ImportedDtd } from '../../schemas/dtd/imported';
import { declaredPrefix } from '../../schemas/dtd/names';
import { append } from '../../support/collections';
import { code } from '../../support/wording';
import type { AttributeDeclaration } from '../../xml/dtd/attribute-lists';
import type { Prober, Spot } from './prober';
import type { Suspect, Trial } from './suspect';

/** A declaration that an element may carry, with a namespace that the comparison of types did not reckon with. */
interface Rebinding {
  readonly element: string;
  readonly attribute: AttributeDeclaration;
  readonly uri: string;
}

const nameOf = ({ element, attribute }: Spot): string => attribute?.name ?? element;
const escaped = (uri: string): string => uri.replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);

function rebindingsOf({ names }: ImportedDtd, spots: readonly Spot[]): Map<string, Rebinding[]> {
  const byPrefix = new Map<string, Rebinding[]>();
  for (const { element, attribute } of spots) {
    const prefix = attribute && declaredPrefix(attribute.name);
    if (!attribute || prefix === undefined) continue;
    const isOwn = prefix === prefixOf(element);
    const assumed = isOwn ? namespaceOf(names.meant(element, 'element')) : names.namespaces.get(prefix);
    const uris =
      attribute.use === 'fixed' ? [attribute.value ?? ''] : (attribute.type.values ?? [FOREIGN_NAMESPACE]);
    for (const uri of uris) if (uri !== assumed) append(byPrefix, prefix, { element, attribute, uri });
  }
  return byPrefix;
}

function* trialsOf(
  rebindings: readonly Rebinding[],
  users: readonly Spot[],
  prober: Prober,
): Generator<Trial> {
  for (const { element, attribute, uri } of rebindings) {
    const { name, place: allowedAt } = attribute;
    const declaration = ` ${name}="${escaped(uri)}"`;
    const told = {
      allowedAt,
      objection: `does not have these names in ${uri ? `the namespace ${code(uri)}` : 'no namespace'}`,
    };
    const own = prober.template(element, name);
    if (own) yield { ...own, ...told, xml: own.fill(escaped(uri)) };
    for (const user of users) {
      const template = prober.template(user.element, user.attribute?.name);
      if (!template) continue;
      const { value, type } = user.attribute ?? {};
      const usual = template.fill(user.attribute ? escaped(value ?? type?.values?.[0] ?? 'a') : '', 'after');
      yield {
        ...template,
        ...told,
        xml: usual.replace(new RegExp(` ${name.replaceAll('.', '\\.')}="[^"]*"`), () => declaration),
      };
    }
  }
}

/** A DTD may leave it to each document which namespace its names are in. */
export function freeNamespaceSuspects(producer: ImportedDtd, prober: Prober): Suspect[] {
  const { spots } = prober;
  return [...rebindingsOf(producer, spots)].flatMap(([prefix, rebindings]): Suspect | [] => {
    const users = spots.filter(
      (spot) => prefixOf(nameOf(spot)) === prefix && (prefix !== '' || !spot.attribute),
    );
    if (users.length === 0) return [];
    const [{ element, attribute }] = rebindings;
    return {
      kind: 'namespace-declaration',
      subject: `DTD/@${attribute.name}`,
      summary: `${code(element)} may set ${code(attribute.name)} to another namespace`,
      change: `${code(element)} can no longer set ${code(attribute.name)} to another namespace`,
      trials: trialsOf(rebindings, users, prober),
    };
  });
}

/** Any other schema lets a document declare any prefix, and no DTD lists them all. */
export function freePrefixSuspect({ dtd }: ImportedDtd, prober: Prober): Suspect {
  let name = 'xmlns:other';
  while (dtd.attributeLists.declarations.some((attribute) => attribute.name === name)) name += '_';
  const template = prober.template(undefined, name);
  const objection = `is a DTD, to which ${code(name)} is an attribute that it does not declare`;
  return {
    kind: 'namespace-declaration',
    subject: 'DTD/@xmlns:*',
    summary: 'any namespace prefix may be declared',
    change: 'The schema is now a DTD, so a document can declare only the namespace prefixes that it lists',
    trials: template ? [{ ...template, objection, xml: template.fill(FOREIGN_NAMESPACE) }] : [],
  };
}

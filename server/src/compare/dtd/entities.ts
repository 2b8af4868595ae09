// The general entities and notations that documents get from their DTD.
import type { ImportedDtd } from '../../schemas/dtd/imported';
import { append } from '../../support/collections';
import { capitalise, clip, code, fileName, listOf, number } from '../../support/wording';
import type { GeneralEntity } from '../../xml/dtd/general-entity';
import { PREDEFINED } from '../../xml/reader-entities';
import { isHarmlessAt, mayStandAt, replacementOf, usesOf } from './entity-uses';
import type { Prober, Spot } from './prober';
import type { Suspect, Trial } from './suspect';

interface Change {
  readonly name: string;
  readonly was: GeneralEntity;
  /** Absent when the entity is gone, or can no longer be used in the same way. */
  readonly now?: GeneralEntity;
}

/** More like changes than this in one file are taken for one edit. */
const MOST_APART = 5;
const MOST_NAMED = 3;

const takesEntities = ({ attribute }: Spot): boolean => attribute?.type.keyword?.startsWith('ENTIT') === true;

function changesBetween(producer: ImportedDtd, consumer: ImportedDtd | undefined): Change[] {
  return [...producer.dtd.entities.general].flatMap(([name, was]): Change | [] => {
    const now = consumer?.dtd.entities.general.get(name);
    if (Object.hasOwn(PREDEFINED, name)) return [];
    if (!consumer || now?.unparsed !== was.unparsed) return { name, was };
    const isSame =
      producer.textOf(was) === consumer.textOf(now) &&
      !was.address === !now.address &&
      (producer.textOf(was) !== undefined || was.address?.system === now.address?.system);
    return was.unparsed || isSame ? [] : { name, was, now };
  });
}

/** By the subject of each: the name of an entity, or a file for those that changed together. */
function causesOf(
  changes: readonly Change[],
  producer: ImportedDtd,
  keepsAny: boolean,
): Map<string, Change[]> {
  const isWholesale = !keepsAny && changes.length > MOST_APART;
  const byFile = new Map<string, Change[]>();
  for (const change of changes)
    append(byFile, isWholesale ? producer.schema.path : change.was.declaredIn, change);
  const all = [...producer.dtd.entities.general.values()];
  const causes = new Map<string, Change[]>();
  for (const [path, members] of byFile) {
    const isMain = path === producer.schema.path;
    const isSet =
      members.length > MOST_APART ||
      (!isMain &&
        members.length > 1 &&
        members.length === all.filter(({ declaredIn }) => declaredIn === path).length);
    // The main file is often named after its version, which an id must not hold.
    for (const member of members)
      append(causes, isSet ? `${isMain ? 'DTD' : fileName(path)}/*` : `DTD/${member.name}`, member);
  }
  return causes;
}

function spotsOf({ was, now }: Change, producer: ImportedDtd, prober: Prober): Spot[] {
  if (was.unparsed) return prober.spots.filter(takesEntities);
  const text = replacementOf(was, producer);
  const spots = prober.spots.filter((spot) => mayStandAt(spot, text, producer));
  const { consumerDtd } = prober.pair;
  if (!now || !consumerDtd) return spots;
  const newText = replacementOf(now, consumerDtd);
  return spots.filter((spot) => !isHarmlessAt(spot, text, newText, consumerDtd));
}

function objectionTo({ name, was, now }: Change, consumer: ImportedDtd | undefined): string {
  if (!consumer) return `declares no entities, so a document with ${code(name)} still needs its DTD`;
  if (now?.address)
    return `reads ${code(`&${name};`)} from ${code(now.address.system ?? '')}, which does not fit here`;
  if (now)
    return `reads ${code(`&${name};`)} as ${now.text ? code(clip(now.text.replace(/\s+/g, ' '))) : 'nothing'}, which does not fit here`;
  if (!consumer.dtd.entities.general.has(name)) return `does not declare the entity ${code(name)}`;
  return `declares ${code(name)} as ${was.unparsed ? 'a parsed' : 'an unparsed'} entity, which cannot stand here`;
}

function* trialsOf(changes: readonly Change[], producer: ImportedDtd, prober: Prober): Generator<Trial> {
  const { consumerDtd } = prober.pair;
  for (const change of changes) {
    const { name, was, now } = change;
    const spots = spotsOf(change, producer, prober);
    const refusedAt = consumerDtd?.dtd.entities.general.get(name)?.place;
    const told = { objection: objectionTo(change, consumerDtd), allowedAt: was.place, refusedAt };
    if (was.unparsed) {
      for (const { element, attribute } of spots) {
        const template = prober.template(element, attribute?.name);
        if (template) yield { ...template, ...told, xml: template.fill(name) };
      }
      continue;
    }
    for (const use of usesOf(name, replacementOf(was, producer), spots, prober))
      yield {
        ...use,
        ...told,
        control: now && use.xml.replace(`&${name};`, () => producer.textOf(was) ?? ''),
      };
  }
}

function titleOf(changes: readonly Change[]): string {
  const names = changes.slice(0, MOST_NAMED).map(({ name, was }) => code(was.unparsed ? name : `&${name};`));
  if (changes.length === 1) return `the ${changes[0].was.unparsed ? 'unparsed ' : ''}entity ${names[0]}`;
  const more = changes.length > MOST_NAMED ? `${number(changes.length - MOST_NAMED)} more` : undefined;
  return `the entities ${listOf(names, 'and', more)}`;
}

function changeOf(changes: readonly Change[], consumer: ImportedDtd | undefined): string {
  const [title, isOne] = [capitalise(titleOf(changes)), changes.length === 1];
  if (changes[0].now) return `${title} now ${isOne ? 'stands' : 'stand'} for something else`;
  const isRetyped = changes.some(({ name }) => consumer?.dtd.entities.general.has(name));
  return `${title} ${isOne ? 'is' : 'are'} no longer declared${isRetyped ? ' in the same way' : ''}`;
}

export function entitySuspects(producer: ImportedDtd, prober: Prober): Suspect[] {
  const { consumerDtd } = prober.pair;
  const changes = changesBetween(producer, consumerDtd);
  const keepsAny = (consumerDtd?.dtd.entities.general.size ?? 0) > 0;
  return (['entity-not-declared', 'entity-value'] as const).flatMap((kind) => {
    const alike = changes.filter(({ now }) => (now === undefined) === (kind === 'entity-not-declared'));
    return [...causesOf(alike, producer, keepsAny)]
      .filter(([, members]) => members.some((change) => spotsOf(change, producer, prober).length > 0))
      .map(([subject, members]) => ({
        kind,
        subject,
        summary: `${titleOf(members)} may be used`,
        change: changeOf(members, consumerDtd),
        trials: trialsOf(members, producer, prober),
        isExhaustive: members.every(({ was }) => was.unparsed),
      }));
  });
}

/** A document declares its own unparsed entities, such as pictures, with the notations of its DTD. */
export function notationSuspects(producer: ImportedDtd, consumer: ImportedDtd, prober: Prober): Suspect[] {
  const gone = [...producer.dtd.notations].filter(([name]) => !consumer.dtd.notations.has(name));
  const spots = gone.length > 0 ? prober.spots.filter(takesEntities) : [];
  if (spots.length === 0) return [];
  return (gone.length > MOST_APART ? [gone] : gone.map((each) => [each])).map((members) => {
    const [[name, allowedAt]] = members;
    function* trials(): Generator<Trial> {
      for (const { element, attribute } of spots) {
        const template = prober.template(element, attribute?.name);
        if (!template) continue;
        const [, subset = '', body] =
          /^(?:<!DOCTYPE[^[]*\[(.*?)\]>)?(.*)$/s.exec(template.fill('example')) ?? [];
        const entity = `<!ENTITY example SYSTEM "example" NDATA ${name}>`;
        const xml = `<!DOCTYPE ${template.path.split('/')[1]} [${entity}${subset}]>${body}`;
        yield { ...template, xml, allowedAt, objection: `does not declare the notation ${code(name)}` };
      }
    }
    const more = members.length > 1 ? `${number(members.length - 1)} more` : '';
    return {
      kind: 'notation-not-declared',
      subject: `DTD/${more ? '*' : name}`,
      summary: `an entity may be declared with the notation ${code(name)}${more && ` or one of ${more}`}`,
      change: `The notation ${code(name)}${more ? ` and ${more} are` : ' is'} no longer declared`,
      trials: trials(),
    };
  });
}

/** Attributes that now have to name an entity. Those whose texts no longer fit either are breaks of their own. */
export function retypedSuspects(consumer: ImportedDtd, prober: Prober): Suspect[] {
  const { attributes, attributeLists } = consumer.dtd;
  if (!attributeLists.declarations.some((attribute) => takesEntities({ element: '', attribute }))) return [];
  const seen = new Set<unknown>();
  return prober.spots.flatMap((spot): Suspect | [] => {
    const { element, attribute } = spot;
    const theirs = attribute && attributes.get(element)?.byName.get(attribute.name);
    if (!theirs || takesEntities(spot) || !takesEntities({ element, attribute: theirs }) || seen.has(theirs))
      return [];
    const listed = attribute.use === 'fixed' ? [attribute.value ?? ''] : attribute.type.values;
    if (!listed && !attribute.type.keyword?.startsWith('ID')) return [];
    seen.add(theirs);
    const template = prober.template(element, attribute.name);
    const told = {
      objection: 'wants the name of an unparsed entity',
      allowedAt: attribute.place,
      refusedAt: theirs.place,
    };
    return {
      kind: 'attribute-value',
      subject: `${element}/@${attribute.name}/entity`,
      summary: `${code(attribute.name)} of ${code(element)} may be a name that no entity has`,
      change: `The attribute ${code(attribute.name)} of ${code(element)} now names an entity`,
      trials: template
        ? (listed ?? ['a']).map((text) => ({ ...template, ...told, xml: template.fill(text) }))
        : [],
      isExhaustive: listed !== undefined,
    };
  });
}

import { isElement, type Value } from '../algebra/value';
import { itemAt, valuesAlong } from '../explain/cursor';
import { layOut } from '../explain/example';
import { type Explanation, type Sentence, type Span, withCode } from '../explain/explanation';
import type { Finding } from '../explain/finding';
import type { Naming } from '../explain/naming';
import { notation } from '../explain/notation';
import type { Refusal } from '../explain/refusal';
import { clip, code, fileName } from '../explain/wording';
import { hasXmlForm, XmlWriter } from '../explain/xml-writer';
import type { Pattern } from '../model/pattern';
import { type Budget, LimitExceeded } from '../support/budget';
import { cached } from '../support/collections';
import { LIMITS } from '../support/limits';
import { locate, type Place } from '../support/source';
import { type BreakList, Replayer } from './breaks';
import type { Decision, Question, Witness } from './decision';
import type { PrintedWitness } from './results';
import { schemasOf } from './schema-exports';

export interface Side {
  readonly pattern: Pattern;
  /** What messages call it. Code in it is between backticks. */
  readonly name: string;
  /** The same for a title, where there is room to quote more. */
  readonly title: string;
}

export interface Setting {
  readonly question: Question;
  /** The assertion wants a witness to exist. */
  readonly negated: boolean;
  readonly left: Side;
  readonly right: Side;
  readonly asXml: boolean;
  readonly naming: Naming;
  readonly budget: Budget;
}

export interface Story extends Omit<Explanation, 'title'> {
  /** The gist, for the diagnostic's first line. */
  readonly detail: string;
  readonly printed: PrintedWitness;
}

interface BreakCount {
  readonly others: number;
  readonly complete: boolean;
}

const LONGEST_ABRIDGED_VALUE = 2000;
const STEPS_TO_COUNT_BREAKS = 5_000_000;

/** A count holds no place in any file, so it lasts as long as its decision does. */
const breakCounts = new WeakMap<Decision, BreakCount>();

/** Replays a witness against the types as written, which checks it, and tells what happens. */
export function tellWitness(setting: Setting, decision: Decision): Story {
  const { question, negated, asXml } = setting;
  const { witness, reverseHolds } = decision;
  const { reversed, smallest } = witness as Witness;
  const [inside, outside] = reversed ? [setting.right, setting.left] : [setting.left, setting.right];
  const schemas = [inside, outside].map(({ pattern }) => schemasOf(pattern));
  const schema = schemas[0].length === 1 ? schemas[0][0] : undefined;
  const naming = schemas
    .flat()
    .reduce((known, { namespaces }) => known.including(namespaces), setting.naming);
  const replayer = new Replayer(
    inside.pattern,
    outside.pattern,
    asXml,
    naming,
    setting.budget.renewed(),
    schema,
  );
  const inBoth = question === 'disjointness';
  let { value } = witness as Witness;
  replayer.verify(value, inBoth);

  let xml: string | undefined;
  let otherBreaks: BreakCount | undefined;
  if (schemas.flat().length > 0 && hasXmlForm(value)) {
    const found = value;
    ({ value, xml } = replayer.finish(found, inBoth));
    const list = (): BreakList => replayer.breaks(found, STEPS_TO_COUNT_BREAKS);
    if (xml === undefined && value.size <= LIMITS.witnessSize) {
      if (inBoth)
        throw new LimitExceeded(
          'the documents in both need IDs and IDREFs that agree, and no such document was found',
        );
      ({ value, xml } = list().breaks[0]);
    }
    if (question === 'inclusion' && !negated)
      otherBreaks = cached(breakCounts, decision, () => countOthers(list()));
  }
  const writer = new XmlWriter(naming, schema?.dialect);
  const printed = print(value, writer, xml);
  const noun = question === 'disjointness' ? 'value in both' : negated ? 'example' : 'counterexample';
  const caption = smallest ? `The smallest ${noun}:` : `One ${noun}, perhaps not the smallest:`;
  const paragraphs: Sentence[] = printed.abridged ? [[`It has ${value.size} nodes, so it is abridged.`]] : [];
  if (inBoth) {
    const detail = `both hold ${code(clip(notation(value, naming, 60), 60))}`;
    return {
      detail,
      printed,
      caption,
      example: layOut(value, hasXmlForm(value) ? 'xml' : 'hedge', writer),
      paragraphs,
      related: [],
    };
  }

  const { refusal, finding } = replayer.replay(value);
  const allowedAt = finding.allowedAt ?? definitionOf(inside.pattern);
  const refusedAt = finding.refusedAt ?? definitionOf(outside.pattern);
  const link = (place: Place): Span => linkTo(place, inside.pattern);
  const language =
    hasXmlForm(value) && (asXml || !hangsOnAtomType(value, refusal, finding)) ? 'xml' : 'hedge';
  const example = layOut(value, language, writer, {
    ...refusal,
    note: `${outside.name.replaceAll('`', '')} ${finding.note}`,
  });
  paragraphs.unshift([
    ...withCode(`It fits ${inside.name} (`),
    link(allowedAt),
    ...withCode(`). ${finding.where}, ${outside.name} (`),
    link(refusedAt),
    ...withCode(`) ${finding.objection}.`),
  ]);
  if (otherBreaks) paragraphs.push(withCode(describeOthers(otherBreaks)));
  if (reverseHolds !== undefined) {
    const reverse = `${outside.name} ${inside.name.includes(' side') || outside.name.includes(' side') ? 'is a subtype of' : '<:'} ${inside.name}`;
    paragraphs.push(
      withCode(reverseHolds ? `The reverse holds: ${reverse}.` : 'The reverse does not hold either.'),
    );
  }
  const related = [
    { location: locate(allowedAt), message: `Allowed here by ${inside.name}` },
    { location: locate(refusedAt), message: `Refused here by ${outside.name}` },
  ];
  const detail = question === 'equality' ? `only in ${inside.name}, ${finding.summary}` : finding.summary;
  return { detail, printed, caption, example, paragraphs, related };
}

function countOthers({ breaks, complete }: BreakList): BreakCount {
  return { others: breaks.length - 1, complete };
}

function describeOthers({ others, complete }: BreakCount): string {
  if (others === 0)
    return complete
      ? 'No other break was found.'
      : 'There may be other breaks; `hedgecheck compare` lists them.';
  const count = `${complete ? '' : 'at least '}${others} other break${others === 1 ? '' : 's'}`;
  return `There ${others === 1 ? 'is' : 'are'} ${count}; \`hedgecheck compare\` lists them all.`;
}

function print(value: Value, writer: XmlWriter, xml?: string): PrintedWitness {
  const { size } = value;
  if (size > LIMITS.witnessSize)
    return { value: notation(value, writer.naming, LONGEST_ABRIDGED_VALUE), size, abridged: true };
  return {
    value: notation(value, writer.naming),
    xml: xml ?? (hasXmlForm(value) ? writer.write(value) : undefined),
    size,
  };
}

function definitionOf(pattern: Pattern): Place {
  return pattern.kind === 'reference' ? pattern.target.place : pattern;
}

/** A line number is enough within the assertion's own file. */
function linkTo(place: Place, from: Place): Span {
  const link = locate(place);
  return {
    text: `${place.source === from.source ? '' : `${fileName(link.path)}, `}line ${link.line}`,
    link,
  };
}

/** XML shows neither an atom's type nor whether an empty string is there. */
function hangsOnAtomType(
  value: Value,
  { path, cursor, attribute }: Refusal,
  { kind, objection }: Finding,
): boolean {
  const item = attribute?.atom ?? (cursor && itemAt(valuesAlong(value, path)[path.length], cursor));
  if (kind === 'text-required') return true;
  if (!item || isElement(item) || kind.endsWith('not-allowed')) return false;
  return (
    item.text.trim() !== item.text ||
    item.text === '' ||
    (item.space !== 'string' && !objection.includes('because')) ||
    /, not an? \w+$/.test(objection)
  );
}

import { BreakList } from '../../compare/breaks/list';
import type { Decision, Question, Witness } from '../../compare/decision';
import type { DocumentType } from '../../compare/document-type';
import { meetingBoth } from '../../compare/identity/overlap';
import { Replayer } from '../../compare/replayer';
import { isElement, type Value } from '../../engine/algebra/value';
import { itemAt, valuesAlong } from '../../explain/cursor';
import { layOut } from '../../explain/example';
import { type Explanation, type Sentence, type Span, withCode } from '../../explain/explanation';
import type { Finding } from '../../explain/finding';
import { jsonExample } from '../../explain/json/example';
import { asJson } from '../../explain/json/sole-item';
import { Naming } from '../../explain/naming';
import { notation, quote } from '../../explain/notation';
import type { Refusal } from '../../explain/refusal';
import { hasXmlForm, XmlWriter } from '../../explain/xml-writer';
import { findJsonPart, isBuiltIn } from '../../model/json-parts';
import type { Pattern } from '../../model/pattern';
import { type Budget, LimitExceeded } from '../../support/budget';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { locate, type Place } from '../../support/source';
import { clip, code, fileName } from '../../support/wording';
import { schemasOf } from '../../schemas/provenance';
import type { PrintedWitness } from '../results';
import { arrayHint } from './array-hint';
import { withExclusion } from './exclusion';
import { replayJson } from './json-replay';
import { realWitness, withJsonText } from './json-witness';
import { ValueNaming } from './value-naming';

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
  /** Those that the assertion's file declares, by prefix. */
  readonly namespaces: ReadonlyMap<string, string>;
  readonly isTypeName: (name: string) => boolean;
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
  const { reversed, smallest, value: first } = witness as Witness;
  const [inside, outside] = reversed ? [setting.right, setting.left] : [setting.left, setting.right];
  const schemas = [inside, outside].map(({ pattern }) => schemasOf(pattern));
  const [producer, consumer] = documentTypesOf(setting, inside, outside);
  const { schema, naming } = producer;
  const replayer = new Replayer(
    inside.pattern,
    outside.pattern,
    asXml,
    naming,
    setting.budget.renewed(),
    schema,
  );
  const inBoth = question === 'disjointness';
  const speaksJson = [inside, outside].some(({ pattern }) => findJsonPart(pattern));
  let value = speaksJson ? realWitness(replayer, first, inBoth) : first;
  replayer.verify(value, inBoth);

  let xml: string | undefined;
  let otherBreaks: BreakCount | undefined;
  if (asXml && schemas.flat().length > 0 && hasXmlForm(value)) {
    const found = value;
    ({ value, xml } = replayer.finish(found, inBoth));
    const list = (): BreakList => {
      const breaks = new BreakList(replayer, STEPS_TO_COUNT_BREAKS);
      if (!breaks.exact) breaks.addWitness(found);
      return breaks;
    };
    if (xml === undefined && value.size <= LIMITS.witnessSize) {
      const other = inBoth ? undefined : list().breaks.at(0);
      if (!other)
        throw new LimitExceeded(
          `the documents ${inBoth ? 'in both' : 'that tell the two apart'} need IDs, keys and references that agree, and no such document was found`,
        );
      ({ value, xml } = other);
    }
    if (inBoth && xml !== undefined)
      ({ value, xml } = meetingBoth({ value, xml }, producer, consumer, setting.budget));
    if (question === 'inclusion' && !negated)
      otherBreaks = cached(breakCounts, decision, () => countOthers(list()));
  }
  const writer = new XmlWriter(naming, schema?.dialect);
  const valueNaming = new ValueNaming(setting.namespaces, naming);
  const plain = print(value, writer, valueNaming, xml);
  const printed = speaksJson ? withJsonText(plain, value) : plain;
  const json = speaksJson ? asJson(value) : undefined;
  const writers = { xml: writer, hedge: new XmlWriter(valueNaming) };
  const noun = question === 'disjointness' ? 'value in both' : negated ? 'example' : 'counterexample';
  const caption =
    smallest && (asXml || value.size === first.size)
      ? `The smallest ${noun}:`
      : `One ${noun}, perhaps not the smallest:`;
  const paragraphs: Sentence[] = printed.abridged ? [[`It has ${value.size} nodes, so it is abridged.`]] : [];
  // No part of `none` refuses the value, so there is only the value to show.
  if (inBoth || outside.pattern.kind === 'none') {
    const language = hasXmlForm(value) ? 'xml' : 'hedge';
    if (language === 'hedge') paragraphs.push(...prefixNote(printed));
    const holder = inBoth ? 'both hold' : `${inside.name} holds`;
    const detail = `${holder} ${code(clip(notation(value, naming, 60), 60))}`;
    return {
      detail,
      printed,
      caption,
      example: json ? jsonExample(json) : layOut(value, language, writers[language]),
      paragraphs,
      related: [],
    };
  }

  const asWritten = withExclusion(replayer, replayer.replay(value));
  const inJson = speaksJson ? replayJson(replayer, asWritten, outside.name) : undefined;
  const replay = inJson ?? asWritten;
  const { refusal, finding } = replay;
  const allowedAt = inFile(finding.allowedAt, inside);
  const refusedAt = inFile(finding.refusedAt, outside);
  const link = (place: Place): Span => linkTo(place, inside.pattern);
  const language =
    hasXmlForm(value) && (asXml || !hangsOnAtomType(value, refusal, finding)) ? 'xml' : 'hedge';
  if (language === 'hedge') paragraphs.push(...prefixNote(printed));
  const note = `${outside.name.replaceAll('`', '')} ${finding.note}`;
  const example = json
    ? jsonExample(json, { steps: inJson?.steps ?? [], note })
    : layOut(value, language, writers[language], { ...refusal, note });
  paragraphs.unshift([
    ...withCode(`It fits ${inside.name} (`),
    link(allowedAt),
    ...withCode(`). ${finding.where}, ${outside.name} (`),
    link(refusedAt),
    ...withCode(`) ${finding.objection}.`),
  ]);
  paragraphs.push(...arrayHint(replayer, replay, setting.isTypeName));
  if (otherBreaks) paragraphs.push(withCode(describeOthers(otherBreaks)));
  // A witness against the reverse has not been made real, and under `uniqueItems` there may be none.
  const isReverseSure = reverseHolds === true || asXml || schemas.flat().length === 0;
  if (reverseHolds !== undefined && isReverseSure) {
    const reverse = `${outside.name} ${inside.name.includes(' side') || outside.name.includes(' side') ? 'is a subtype of' : '<:'} ${inside.name}`;
    paragraphs.push(
      withCode(reverseHolds ? `The reverse holds: ${reverse}.` : 'The reverse does not hold either.'),
    );
  }
  const related = [
    { location: locate(allowedAt), message: `Allowed here by ${inside.name}` },
    { location: locate(refusedAt), message: `Refused here by ${outside.name}` },
  ];
  const detail = question === 'equality' ? onlyIn(inside, finding.summary) : finding.summary;
  return { detail, printed, caption, example, paragraphs, related };
}

/** Two sides as sets of documents, with one naming. */
export function documentTypesOf({ namespaces }: Setting, ...sides: Side[]): DocumentType[] {
  const schemas = sides.map(({ pattern }) => schemasOf(pattern));
  const naming = schemas
    .flat()
    .reduce((known, schema) => known.including(schema.namespaces), new Naming(namespaces));
  return sides.map(({ pattern }, i) => ({
    pattern,
    naming,
    schema: schemas[i].length === 1 ? schemas[i][0] : undefined,
    isXml: true,
  }));
}

/** A summary calls the type "it" when it speaks of no element. */
function onlyIn({ name }: Side, summary: string): string {
  return summary.startsWith('it ') ? `only ${name}${summary.slice(2)}` : `only in ${name}, ${summary}`;
}

/** XML declares its own prefixes, but the notation of types cannot. */
function prefixNote({ namespaces = {} }: PrintedWitness): Sentence[] {
  const meanings = Object.entries(namespaces).map(
    ([prefix, uri]) => `${code(prefix)} stands for ${uri === '' ? 'no namespace' : code(quote(uri))}`,
  );
  return meanings.length > 0 ? [withCode(`The prefix ${meanings.join(', and ')}.`)] : [];
}

function countOthers({ breaks, complete }: BreakList): BreakCount {
  return { others: Math.max(breaks.length - 1, 0), complete };
}

function describeOthers({ others, complete }: BreakCount): string {
  if (others === 0)
    return complete
      ? 'No other break was found.'
      : 'There may be other breaks; `hedgecheck compare` lists them.';
  const count = `${complete ? '' : 'at least '}${others} other break${others === 1 ? '' : 's'}`;
  return `There ${others === 1 ? 'is' : 'are'} ${count}; \`hedgecheck compare\` lists them all.`;
}

export function print(
  value: Value,
  writer: XmlWriter,
  naming: ValueNaming,
  finished?: string,
): PrintedWitness {
  const { size } = value;
  const abridged = size > LIMITS.witnessSize;
  const xml = abridged ? undefined : (finished ?? (hasXmlForm(value) ? writer.write(value) : undefined));
  return {
    value: notation(value, naming, abridged ? LONGEST_ABRIDGED_VALUE : Infinity),
    ...(naming.undeclared.size > 0 && { namespaces: Object.fromEntries(naming.undeclared) }),
    xml,
    size,
    ...(abridged && { abridged }),
  };
}

/** A place that a reader can open: the given one, or else that of the side. */
function inFile(place: Place | undefined, { pattern }: Side): Place {
  const definition = pattern.kind === 'reference' ? pattern.target.place : undefined;
  return [place, definition].find((each) => each && !isBuiltIn(each)) ?? pattern;
}

/** A line number is enough within the assertion's own file. */
export function linkTo(place: Place, from: Place): Span {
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
    /, not an? \w+($|\. As )/.test(objection)
  );
}

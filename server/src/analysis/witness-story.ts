import { Algebra } from '../algebra/algebra';
import { isElement, type Value } from '../algebra/value';
import { Matcher } from '../decide/matcher';
import { itemAt, valuesAlong } from '../explain/cursor';
import { layOut } from '../explain/example';
import { type Explanation, type Sentence, type Span, withCode } from '../explain/explanation';
import { describeRefusal, type Finding } from '../explain/finding';
import type { Naming } from '../explain/naming';
import { notation } from '../explain/notation';
import { findAllowance, findRefusal, type Refusal } from '../explain/refusal';
import { clip, code } from '../explain/wording';
import { hasXmlForm, XmlWriter } from '../explain/xml-writer';
import { Lowering } from '../model/lowering';
import type { Pattern } from '../model/pattern';
import { type Budget, LimitExceeded } from '../support/budget';
import { LIMITS } from '../support/limits';
import { locate, type Place } from '../support/source';
import type { Decision, Question, Witness } from './decision';
import type { PrintedWitness } from './results';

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

const LONGEST_ABRIDGED_VALUE = 2000;

/** Replays a witness against the types as written, which checks it, and tells what happens. */
export function tellWitness(setting: Setting, { witness, reverseHolds }: Decision): Story {
  const { question, negated, naming, asXml } = setting;
  const { value, reversed, smallest } = witness as Witness;
  const [inside, outside] = reversed ? [setting.right, setting.left] : [setting.left, setting.right];
  const lowering = new Lowering(new Algebra(setting.budget.renewed()), 'located');
  const matcher = new Matcher(lowering.automaton);
  const [allowing, refusing] = [inside, outside].map(({ pattern }) => lowering.term(pattern, asXml, true));
  if (!matcher.holds(allowing, value) || matcher.holds(refusing, value) !== (question === 'disjointness')) {
    throw new LimitExceeded(
      'the example that was found did not pass its check, which is a fault in hedgecheck',
    );
  }

  const writer = new XmlWriter(naming);
  const printed = print(value, writer);
  const noun = question === 'disjointness' ? 'value in both' : negated ? 'example' : 'counterexample';
  const caption = smallest ? `The smallest ${noun}:` : `One ${noun}, perhaps not the smallest:`;
  const paragraphs: Sentence[] = printed.abridged ? [[`It has ${value.size} nodes, so it is abridged.`]] : [];
  if (question === 'disjointness') {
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

  const refusal = findRefusal(matcher, refusing, value);
  const finding = describeRefusal(
    lowering.automaton,
    naming,
    value,
    refusal,
    findAllowance(matcher, allowing, value, refusal),
  );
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

function print(value: Value, writer: XmlWriter): PrintedWitness {
  const { size } = value;
  if (size > LIMITS.witnessSize)
    return { value: notation(value, writer.naming, LONGEST_ABRIDGED_VALUE), size, abridged: true };
  return {
    value: notation(value, writer.naming),
    xml: hasXmlForm(value) ? writer.write(value) : undefined,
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
    text: `${place.source === from.source ? '' : `${link.path.replace(/^.*[\\/]/, '')}, `}line ${link.line}`,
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

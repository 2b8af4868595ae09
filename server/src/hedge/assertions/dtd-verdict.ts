// An import is read without knowing what it will be held against. Where a DTD meets another schema, that reading is not the
// whole truth: entities and namespace declarations count too, and two DTDs know names only as they are written.
import { compare } from '../../compare/comparison';
import { decide, type Decision, type Question } from '../../compare/decision';
import type { DocumentType } from '../../compare/document-type';
import { type DtdPair, dtdPairOf } from '../../compare/dtd/pair';
import { textBreaks } from '../../compare/dtd/text-breaks';
import type { ReportedBreak } from '../../compare/breaks/reported';
import { contentsOf, type Value } from '../../engine/algebra/value';
import { type Explanation, withCode } from '../../explain/explanation';
import { Naming } from '../../explain/naming';
import type { ImportedDtd } from '../../schemas/dtd/imported';
import { declaredPrefix } from '../../schemas/dtd/names';
import { type Budget, LimitExceeded } from '../../support/budget';
import { reachable } from '../../support/graph';
import { capitalise } from '../../support/wording';
import { schemasOf } from '../../schemas/provenance';
import type { PrintedWitness } from '../results';
import type { Side } from './witness-story';

interface Counterexample extends Omit<Explanation, 'title'> {
  readonly detail: string;
  readonly printed: PrintedWitness;
}

function typeOf({ pattern }: Side): DocumentType {
  const schemas = schemasOf(pattern);
  const schema = schemas.length === 1 ? schemas[0] : undefined;
  return { pattern, schema, naming: new Naming(schema?.namespaces), isXml: true, isHedge: true };
}

function declaresNamespaces(imported: ImportedDtd | undefined): boolean {
  return (
    imported?.dtd.attributeLists.declarations.some(({ name }) => declaredPrefix(name) !== undefined) ?? false
  );
}

/** Whether two DTDs put a name that they write alike in different namespaces. */
function namesDiffer({ producerDtd: one, consumerDtd: other }: DtdPair): boolean {
  if (!one || !other) return false;
  const differs = (name: string, kind: 'element' | 'attribute'): boolean =>
    one.names.meant(name, kind) !== other.names.meant(name, kind);
  return (
    [...one.dtd.elements.keys()].some((name) => other.dtd.elements.has(name) && differs(name, 'element')) ||
    one.dtd.attributeLists.declarations.some(({ name }) => differs(name, 'attribute'))
  );
}

/** An import's tokens may be parted by tabs, as those of `.hedge` are, and no DTD's validator allows that. */
function hasTabs(root: Value): boolean {
  return [...reachable([root], contentsOf)].some(({ attributes }) =>
    attributes.some(({ atom }) => /[\t\n\r]/.test(atom.text)),
  );
}

function told(found: ReportedBreak, allowing: Side, refusing: Side): Counterexample {
  const { summary, example, xml, size } = found;
  const reason = found.reason.replace('the new schema', () => refusing.name);
  return {
    detail: summary,
    printed: { value: xml ?? example.text, xml, size },
    caption: 'A counterexample:',
    example: { ...example, text: example.text.replace('<!-- the new schema', () => `<!-- ${refusing.name}`) },
    paragraphs: [withCode(`Under ${allowing.name}, ${summary}.`), withCode(capitalise(reason))],
    related: [
      { location: found.old, message: `Allowed here by ${allowing.name}` },
      { location: found.new, message: `Refused here by ${refusing.name}` },
    ],
  };
}

/**
 * The answer in place of `decision`, or undefined when that stands. `none` says that there is no witness.
 * Throws `LimitExceeded` when the answer is not known.
 */
export function dtdVerdict(
  question: Question,
  left: Side,
  right: Side,
  { witness }: Decision,
  budget: Budget,
): Counterexample | 'none' | undefined {
  const pair = dtdPairOf(typeOf(left), typeOf(right));
  if (!pair) return undefined;
  const isMisread = namesDiffer(pair) || (witness !== undefined && hasTabs(witness.value));
  const hasDeclarations = [pair.producerDtd, pair.consumerDtd].some(declaresNamespaces);
  if (question === 'disjointness') {
    const isSure = !pair.producerDtd || !pair.consumerDtd || !hasDeclarations;
    if (isSure || !decide(question, pair.producer.pattern, pair.consumer.pattern, true, budget).witness)
      return isSure || !witness ? undefined : 'none';
    if (witness) return undefined;
    throw new LimitExceeded(
      'the two DTDs have documents in common only where their namespaces are disregarded',
    );
  }
  if (witness && !isMisread) return undefined;
  const doubts: string[] = [];
  for (const [from, to] of question === 'equality'
    ? [
        [left, right],
        [right, left],
      ]
    : [[left, right]]) {
    const [producer, consumer] = [typeOf(from), typeOf(to)];
    const whole = isMisread || hasDeclarations ? compare(producer, consumer, 'backward', budget) : undefined;
    const found = whole
      ? { breaks: whole.breaks, doubts: whole.verdict === 'unknown' ? whole.notes : [] }
      : textBreaks(dtdPairOf(producer, consumer) as DtdPair, 'backward', budget);
    if (found.breaks.length > 0) return told(found.breaks[0], from, to);
    doubts.push(...found.doubts);
  }
  if (doubts.length > 0) throw new LimitExceeded(doubts[0].replace(/^./, (first) => first.toLowerCase()));
  return witness && 'none';
}

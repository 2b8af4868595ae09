import { compareRules, exampleOf, hasRules } from '../../compare/identity/identity';
import { openSubtractions } from '../../compare/identity/subtractions';
import { Replayer } from '../../compare/replayer';
import { withCode } from '../../explain/explanation';
import { XmlWriter } from '../../explain/xml-writer';
import { LimitExceeded } from '../../support/budget';
import { locate } from '../../support/source';
import { code } from '../../support/wording';
import { schemasOf } from '../../schemas/provenance';
import { ValueNaming } from './value-naming';
import { documentTypesOf, linkTo, print, type Setting, type Side, type Story } from './witness-story';

/**
 * For two sides that their types do not tell apart: a document that an identity rule of an imported schema refuses.
 * Throws `LimitExceeded` when there is none and a rule is undecided.
 */
export function tellBrokenRule(setting: Setting): Story | undefined {
  const { question, asXml, left, right } = setting;
  if (!asXml) return undefined;
  const undecided: string[] = [];
  let story: Story | undefined;
  if (question === 'disjointness')
    undecided.push(...openSubtractions(documentTypesOf(setting, left, right), undefined, setting.budget));
  else story = tell(setting, left, right, undecided);
  if (question === 'equality') story ??= tell(setting, right, left, undecided);
  if (!story && undecided.length > 0) throw new LimitExceeded(undecided[0]);
  return story;
}

function tell(setting: Setting, inside: Side, outside: Side, undecided: string[]): Story | undefined {
  const [producer, consumer] = documentTypesOf(setting, inside, outside);
  undecided.push(...openSubtractions([producer], consumer, setting.budget));
  if (schemasOf(outside.pattern).length === 0 || !hasRules(consumer)) return undefined;
  const { naming, schema } = producer;
  const budget = setting.budget.renewed();
  const replayer = new Replayer(inside.pattern, outside.pattern, true, naming, budget, schema);
  const rules = compareRules(replayer, producer, consumer, budget);
  undecided.push(...rules.undecided);
  const smallest = rules.broken.toSorted((a, b) => a.witness.value.size - b.witness.value.size).at(0);
  if (!smallest) return undefined;

  const { doubt, witness } = smallest;
  const [allowedAt, refusedAt] = [doubt.old ?? inside.pattern, doubt.new ?? outside.pattern];
  const writer = new XmlWriter(naming, schema?.dialect);
  return {
    detail: setting.question === 'equality' ? `only in ${inside.name}, ${witness.summary}` : witness.summary,
    printed: print(witness.value, writer, new ValueNaming(setting.namespaces, naming), witness.xml),
    caption: `One ${setting.negated ? 'example' : 'counterexample'}, perhaps not the smallest:`,
    example: exampleOf(witness, writer, outside.name),
    paragraphs: [
      [
        ...withCode(`It fits ${inside.name} (`),
        linkTo(allowedAt, inside.pattern),
        ...withCode(`). At ${code(witness.path)}, ${outside.name} (`),
        linkTo(refusedAt, inside.pattern),
        ...withCode(`) ${witness.objection}.`),
      ],
    ],
    related: [
      { location: locate(allowedAt), message: `Allowed here by ${inside.name}` },
      { location: locate(refusedAt), message: `Refused here by ${outside.name}` },
    ],
  };
}

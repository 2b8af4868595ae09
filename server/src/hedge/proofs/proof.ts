import { atomNotation } from '../../explain/notation';
import { withinLimits } from '../../model/guard';
import type { Pattern } from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { locate, type Location } from '../../support/source';
import { clip, code, excerpt, fileName } from '../../support/wording';
import type { Assertion, Module } from '../names/module';
import type { AssertionResult } from '../results';
import { type Calculus, type Derivation, derive, type Step } from './derivation';
import { OutsideFragment } from './fragment';

/** Plain data. */
export interface Proof {
  /** The assertion as it was written, cut short if it is long. */
  readonly claim: string;
  readonly calculus: Calculus;
  readonly verdict: AssertionResult['verdict'];
  /** One for `<:` and `!<:`, two for `==` and `!=`, none when there is an obstacle. */
  readonly derivations: readonly Derivation[];
  /** Why there is no derivation, in sentences, and where. */
  readonly obstacle?: { readonly message: string; readonly location: Location };
}

const TITLES: Record<Calculus, string> = { antimirov: "Antimirov's calculus", hovland: "Hovland's calculus" };

const FRAGMENTS: Record<Calculus, string> = {
  antimirov: 'It knows atoms, elements, `,`, `|`, repetitions and recursion.',
  hovland: 'It knows primitives, empty elements, disjoint atoms, `,`, `|` and repetitions.',
};

const LONGEST_CLAIM = 100;
const USE_CHECK = '`hedgecheck check` decides this assertion.';

/** Derives an assertion in one of the published calculi, without the engine. Throws only `Cancelled`. */
export function proveAssertion(
  module: Module,
  assertion: Assertion,
  calculus: Calculus,
  budget: Budget,
): Proof {
  const { place, declaration, left } = assertion;
  const { relation } = declaration;
  const about = {
    claim: clip(module.source.slice(place).replace(/[\r\n]\s*/g, ' '), LONGEST_CLAIM),
    calculus,
  };
  const stopped = (verdict: Proof['verdict'], message: string, location = locate(place)): Proof => ({
    ...about,
    verdict,
    derivations: [],
    obstacle: { message, location },
  });
  if (assertion.broken)
    return stopped(
      'skipped',
      'It has an error, or uses a type that has one.\n`hedgecheck check` shows the error.',
    );
  const isEquation = relation === '==' || relation === '!=';
  if (!isEquation && relation !== '<:' && relation !== '!<:') {
    const message = `${code(relation)} is outside ${TITLES[calculus]}, which derives \`<:\`, \`==\` and their negations.`;
    return stopped('unknown', `${message}\n${USE_CHECK}`);
  }
  const right = assertion.right as Pattern;
  const inclusions: [Pattern, Pattern][] = [[left, right]];
  if (isEquation) inclusions.push([right, left]);
  try {
    return withinLimits<Proof>(
      () => {
        const derivations = inclusions.map((sides) => derive(calculus, sides, budget, atomNotation));
        return { ...about, verdict: verdictOf(derivations, relation.startsWith('!')), derivations };
      },
      (error) => stopped('unknown', `The derivation could not start: ${error.message}.`),
    );
  } catch (error) {
    if (!(error instanceof OutsideFragment)) throw error;
    const location = locate(error.place);
    const file = location.path === module.path ? '' : ` of ${fileName(location.path)}`;
    const where = `line ${location.line}, column ${location.column}${file}`;
    const message = `${code(excerpt(error.place))} at ${where} is ${error.message}, which is outside ${TITLES[calculus]}.`;
    return stopped('unknown', [message, FRAGMENTS[calculus], USE_CHECK].join('\n'), location);
  }
}

function verdictOf(derivations: readonly Derivation[], negated: boolean): Proof['verdict'] {
  const refuted = derivations.some(({ answer }) => answer === 'no');
  if (!refuted && derivations.some(({ answer }) => answer !== 'yes')) return 'unknown';
  return refuted === negated ? 'holds' : 'fails';
}

const OUTCOMES: Record<Proof['verdict'], string> = {
  holds: 'holds',
  fails: 'fails',
  unknown: 'is not decided',
  skipped: 'is skipped',
};

const MARKS = { holds: '✓', fails: '✗', open: '?', withdrawn: '~' } as const;

/** Past this depth the indentation starts again at the margin, after the number of levels left out. */
const DEEPEST_INDENT = 24;

/** The text that the terminal and the editor show. It ends in a line break. */
export function proofText({ claim, calculus, verdict, derivations, obstacle }: Proof): string {
  const steps = derivations.flatMap((derivation) => derivation.steps);
  const paragraphs = [
    `${claim}\n${obstacle ? `This ${OUTCOMES[verdict]}.` : `This ${OUTCOMES[verdict]} in ${TITLES[calculus]}.`}`,
    obstacle?.message,
    ...derivations.flatMap((derivation) => [
      derivation.steps.map(stepLine).join('\n'),
      derivation.glossary.map((type, index) => `#${index + 1} is ${type}`).join('\n'),
      conclusionOf(derivation),
    ]),
    LEGEND.filter(([applies]) => steps.some(applies))
      .map(([, text]) => text)
      .join('\n'),
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}

function stepLine({ depth, text, status, role, rule, reason, number, refersTo }: Step): string {
  const kept = depth % DEEPEST_INDENT;
  const indent = (depth > kept ? `+${depth - kept} ` : '') + '  '.repeat(kept);
  if (!status) return indent + text;
  const goal = [MARKS[status], role && `${role}:`, number && `(${number})`, text].filter(Boolean).join(' ');
  const why = refersTo ? `see (${refersTo})` : reason;
  return `${indent}${goal}   [${why ? `${rule}: ${why}` : rule}]`;
}

function conclusionOf({ answer, limit, steps }: Derivation): string {
  switch (answer) {
    case 'yes':
      return `Yes: ${steps[0].text} holds.`;
    case 'no':
      return `No: ${steps[0].text} does not hold.`;
    case '1-ambiguous':
      return (
        '1-ambiguous: with its counts written out, the right side can match one letter in two ways.\n' +
        "The inclusion may hold or fail. Antimirov's calculus has no such restriction."
      );
    case 'unfinished':
      return `Unfinished: ${limit}. Only the beginning is shown.`;
  }
}

const LEGEND: readonly [(step: Step) => boolean, string][] = [
  [
    ({ rule }) => rule === 'Derive',
    'Derive takes one first item off both sides, for each way the left side can begin.',
  ],
  [
    ({ status }) => !status,
    '⟨c; r⟩ is an element with content c, followed by r. For each subset of the pairs on the right,\n' +
      'the content must fit their contents, or the rest must fit the rests of the other pairs.',
  ],
  [
    ({ refersTo }) => refersTo !== undefined,
    'A goal is assumed while it is being proved. That is sound because values are finite.',
  ],
  [
    ({ status }) => status === 'withdrawn',
    '~ marks a step that was withdrawn with an assumption that failed.',
  ],
  [({ status }) => status === 'open', '? marks a goal that was left undecided.'],
  [({ depth }) => depth >= DEEPEST_INDENT, '+N stands for N levels of indentation.'],
];

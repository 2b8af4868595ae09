import type { Calculus, Derivation, Step } from './derivation';
import type { Proof } from './proof';

export const TITLES: Record<Calculus, string> = {
  antimirov: "Antimirov's calculus",
  hovland: "Hovland's calculus",
};

const OUTCOMES: Record<Proof['verdict'], string> = {
  holds: 'holds',
  fails: 'fails',
  unknown: 'is not decided',
  skipped: 'is skipped',
};

const MARKS = { holds: '✓', fails: '✗', open: '?', withdrawn: '~', compared: '·' } as const;

/** Past this depth the indentation starts again at the margin, after the number of levels left out. */
const DEEPEST_INDENT = 24;

function headline({ verdict, method, derivations }: Proof): string {
  const outcome = `This ${OUTCOMES[verdict]}`;
  if (method === 'witness') return `${outcome}, as one value shows.`;
  if (method === 'engine')
    return derivations.length > 0 ? `${outcome} by the engine's own argument.` : `${outcome}.`;
  if (derivations.length === 0) return `${outcome}.`;
  const isExtended = derivations.some(({ isExtended }) => isExtended);
  return `${outcome} in ${TITLES[method]}${isExtended ? ", with hedgecheck's added rules" : ''}.`;
}

/** The text that the terminal and the editor show. It ends in a line break. `unfolding` says how to see every step. */
export function proofText(proof: Proof, unfolding = '`hedgecheck prove --all-steps` shows them.'): string {
  const { claim, derivations, obstacle, findings, folded } = proof;
  const steps = derivations.flatMap((derivation) => derivation.steps);
  const paragraphs = [
    `${claim}\n${headline(proof)}`,
    obstacle?.message,
    ...findings,
    ...derivations.flatMap((derivation) => [
      derivation.steps.map(stepLine).join('\n'),
      derivation.glossary.map((type, index) => `#${index + 1} is ${type}`).join('\n'),
      conclusionOf(derivation),
    ]),
    LEGEND.filter(([applies]) => steps.some(applies))
      .map(([, text]) => text)
      .join('\n'),
    folded > 0 && `Steps that the proof does not need are folded away (${folded}).\n${unfolding}`,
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
  if (limit && answer === 'yes')
    return `Cut short: ${limit}. Only the beginning is shown; the verdict is not affected.`;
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
    ({ status, text }) => !status && text.includes('⟨'),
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
  [
    ({ rule }) => rule === 'Attribute',
    'Attribute takes one attribute off both sides: the values without it, then those with it.',
  ],
  [
    ({ rule }) => rule === 'Meet',
    'Meet takes off each first item that both sides allow. Its contents, or what follows it, must be disjoint.',
  ],
  [
    ({ status }) => status === 'compared',
    '· is what is left of both sides after the same items. No value ends on the left and is refused\non the right: each pair leads only to pairs that are listed.',
  ],
  [({ status }) => status === 'open', '? marks a goal that was left undecided.'],
  [({ depth }) => depth >= DEEPEST_INDENT, '+N stands for N levels of indentation.'],
];

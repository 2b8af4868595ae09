// The two contents in which a break shows, as tracks with the refused step marked.
import type { Term } from '../../engine/algebra/term';
import type { Naming } from '../../explain/naming';
import type { Definition } from '../../model/definition';
import { type NodePattern, originOf, type Pattern, type ReferencePattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { isTypeChoice, leafName } from '../edits/outline';
import type { Sides } from '../edits/sides';
import type { Site } from '../survey/route';
import { fold, neighboursIn } from './fold';
import { labelOf, trace } from './tracer';
import { type Diagrams, EMPTY, type Step, stepsOf, type Track } from './track';

/** References that nest deeper stay closed, which bounds the recursion. */
const MOST_NESTED_REFERENCES = 40;
const TEXT = '#text';
/** Hundreds of breaks can show one content of thousands of steps, so a comparison makes each step once. */
const STEPS = new WeakMap<Naming, Map<Pattern, Step>>();

/** What a break is about. */
interface Subject {
  readonly keys: ReadonlySet<string>;
  /** The refused text, when it is a value that differs. Attributes then show theirs. */
  readonly value?: string;
  /** It is about the choice of an `xsi:type`, which is otherwise left out. */
  readonly isOfTypes: boolean;
}

/** The sides are those of the comparison: `old` allows the document, and `new` refuses it. */
export function diagramsAt(sides: Sides, site: Site): Diagrams {
  const { level } = site.route;
  const subject = subjectOf(site);
  const [was, now] = [sides.old, sides.new].map((contents) =>
    contentTrack(contents.outlineAt(level).root.pattern, subject, sides.naming),
  );
  return {
    element: level.element && sides.naming.element(level.element.name),
    old: fold(was, neighboursIn(now, was)),
    new: fold(now, neighboursIn(was, now)),
  };
}

function subjectOf({ stop: { fault, leaves, item, attribute } }: Site): Subject {
  const blamed: readonly Term[] =
    fault.kind === 'missing'
      ? fault.wanted
      : fault.kind === 'arrangement'
        ? fault.leaves
        : fault.kind === 'value'
          ? [...leaves, ...fault.wanted]
          : leaves;
  const patterns = blamed.map(originOf);
  const text = attribute?.atom.text ?? (item && 'text' in item ? item.text : '');
  return {
    keys: new Set(
      patterns.map((pattern) =>
        pattern?.kind === 'element' || pattern?.kind === 'attribute' ? keyOf(pattern) : TEXT,
      ),
    ),
    value: fault.kind === 'value' ? text : undefined,
    isOfTypes: fault.kind === 'untyped' || patterns.some((each) => each && 'selects' in each),
  };
}

/** All wildcards of a kind share a key, so that a narrowed one is marked on both sides. */
function keyOf(pattern: NodePattern): string {
  if (!pattern.names.finite) return `any ${pattern.kind}`;
  const type = pattern.selects && pattern.content.kind === 'data' ? pattern.content.label : '';
  return `${leafName(pattern)}${type}`;
}

/** One level of a content. Each group is opened once, so that groups that double each other stay linear. */
function contentTrack(content: Pattern, subject: Subject, naming: Naming, isValue = false): Track {
  const opened = new Set<Definition>();
  const steps = cached(STEPS, naming, () => new Map<Pattern, Step>());
  let depth = 0;
  const node = (pattern: NodePattern): Track => {
    const role = pattern.kind;
    const step = cached(steps, pattern, (): Step => ({
      kind: 'step',
      role,
      label: labelOf(pattern, naming),
      key: keyOf(pattern),
    }));
    if (!subject.keys.has(step.key ?? '')) return step;
    if (role === 'element' || subject.value === undefined || pattern.selects)
      return { ...step, marked: true };
    const body = contentTrack(pattern.content, subject, naming, true);
    return { kind: 'frame', role, label: step.label, marked: true, body };
  };
  const open = (target: Definition): Track | undefined => {
    if (isTypeChoice(target.body)) return subject.isOfTypes ? typeChoice(target.body) : undefined;
    if (target.body.kind === 'element') return node(target.body);
    if (target.body.kind !== 'data' && (opened.has(target) || depth >= MOST_NESTED_REFERENCES))
      return { kind: 'step', role: 'reference', label: target.name };
    opened.add(target);
    depth++;
    const body = inner(target.body);
    depth--;
    const isNamed = depth > 0 || !['type', 'element'].includes(target.component.kind);
    return body && isNamed && stepsOf(body).length > 1
      ? { kind: 'frame', role: 'reference', label: target.name, body }
      : body;
  };
  const typeChoice = (choice: Pattern): Track => {
    const branches = choice.kind === 'union' ? choice.operands : [choice];
    const parts = branches.flatMap((branch) => {
      const body = branch.kind === 'ignored' ? branch.body : branch;
      const tag = body.kind === 'sequence' ? body.operands[0] : body;
      return tag.kind === 'attribute' ? node(tag) : [];
    });
    return { kind: 'choice', parts };
  };
  const other = (step: Step): Track => {
    if (step.role !== 'data') return step;
    if (step.label === '""' && !isValue) return EMPTY;
    const isLiteral = step.label.startsWith('"') && subject.value !== undefined;
    const isBlamed = isValue || subject.keys.has(TEXT);
    const marked = isBlamed && (!isLiteral || step.label === JSON.stringify(subject.value));
    return { ...step, key: step.label, marked };
  };
  const leaves = { node, reference: ({ target }: ReferencePattern) => open(target), other };
  const inner = (pattern: Pattern): Track | undefined => trace(pattern, leaves);
  return inner(content) ?? EMPTY;
}

// Types cannot say that values differ or that references resolve, so those rules are compared apart, on the documents that
// both types hold. Each rule of the consumer is proved from the producer's, or broken by a document, or left undecided.
//
//   <a><i k="x"/><i k="x"/></a>      fits both types, and breaks a new  unique(i, @k)
import { SmallestValues } from '../../engine/decide/smallest';
import type { Term } from '../../engine/algebra/term';
import { layOut } from '../../explain/example';
import { XmlWriter } from '../../explain/xml-writer';
import { withinLimits } from '../../model/guard';
import { reachedParts } from '../../model/pattern';
import { schemasOf } from '../../schemas/provenance';
import type { Schema } from '../../schemas/schema';
import type { Budget } from '../../support/budget';
import { locate } from '../../support/source';
import { code } from '../../support/wording';
import { needsOf } from '../breaks/needs';
import type { Direction, ReportedBreak } from '../breaks/reported';
import type { DocumentType } from '../document-type';
import { withDistinctIds } from '../edits/ids';
import type { Replayer } from '../replayer';
import type { Doubt } from './doubt';
import { hasRole, IdDoubts } from './id-doubts';
import { keyDoubts } from './key-doubts';
import { KeyProofs } from './key-proofs';
import { declaredTypeNotes, mayLoseDeclaredType, schematronNotes, whereIs } from './notes';
import { PairGraph } from './pairs';
import { openAssertions, openDefaults, openDtdDefaults, type OpenRule } from './unevaluated';
import { type Witness, Witnesses } from './witness';

export interface BrokenRule {
  readonly doubt: Doubt;
  readonly witness: Witness;
}

export interface RuleComparison {
  readonly broken: readonly BrokenRule[];
  /** A clause for each rule that is neither proved nor broken. */
  readonly undecided: readonly string[];
  readonly notes: readonly string[];
}

export interface RuleOptions {
  /** Only the notes are wanted. */
  readonly ignoresRules?: boolean;
  /** A break already tells that some element which a wildcard let in is now declared, so such elements are passed over. */
  readonly skipsAdmitted?: boolean;
}

const STEPS_FOR_A_WITNESS = 5_000_000;

export function hasRules(type: Pick<DocumentType, 'schema' | 'pattern'>): boolean {
  return schemasIn(type).some(hasConstraints) || hasIds(type.pattern);
}

function schemasIn({ schema, pattern }: Pick<DocumentType, 'schema' | 'pattern'>): Schema[] {
  return schema ? [schema] : schemasOf(pattern);
}

function hasConstraints({ rules }: Schema): boolean {
  return rules !== undefined && (rules.hasKeys || rules.hasAssertions);
}

function hasIds(pattern: DocumentType['pattern']): boolean {
  return reachedParts([pattern]).some((part) => part.kind === 'data' && hasRole(part.datatype));
}

/** The replayer is that of the two types. */
export function compareRules(
  replayer: Replayer,
  producer: DocumentType,
  consumer: DocumentType,
  budget: Budget,
  { ignoresRules = false, skipsAdmitted = false }: RuleOptions = {},
): RuleComparison {
  const { matcher, allowing, refusing, naming, leftOut } = replayer;
  const { automaton } = matcher;
  const rules = { old: producer.schema?.rules, new: consumer.schema?.rules };
  const broken: BrokenRule[] = [];
  const notes = schematronNotes(rules);
  if (ignoresRules && rules.new?.hasAssertions) notes.push('XSD 1.1 assertions were not compared');
  const graphOf = (isPossible: (old: Term) => boolean): PairGraph =>
    new PairGraph(
      automaton,
      allowing,
      refusing,
      (old, next) => !(skipsAdmitted && !old.names.finite && next.names.finite) && isPossible(old),
    );
  const unproved = (graph: PairGraph): { doubts: Doubt[]; open: OpenRule[] } => {
    const schemas = schemasIn(consumer);
    const proofs = schemas.map((schema) => new KeyProofs(graph, { old: rules.old, new: schema.rules }));
    // The entities of two DTDs are compared with their declarations in view, in `compare/dtd`.
    const isOurs = ({ kind }: Doubt): boolean =>
      kind !== 'entity-added' || [producer, consumer].some(({ schema }) => schema?.format !== 'dtd');
    const doubts = [
      ...proofs.flatMap((each) => keyDoubts(each, naming)),
      ...new IdDoubts(graph, naming).list().filter(isOurs),
    ];
    const open = [
      ...proofs.flatMap((each) => [...openAssertions(each), ...openDefaults(each)]),
      ...schemas.flatMap((schema) => openDtdDefaults(graph, { old: producer.schema, new: schema })),
    ];
    return { doubts, open };
  };

  const run = (): string[] => {
    automaton.algebra.budget = budget;
    const decides = !ignoresRules && hasRules(consumer);
    const mayLoseType = !leftOut.includes('xsi-type') && mayLoseDeclaredType(rules);
    if (!decides && !mayLoseType) return [];
    const graph = graphOf(() => true);
    if (mayLoseType) notes.push(...declaredTypeNotes(graph, rules, naming));
    if (!decides) return [];
    const { doubts, open } = unproved(graph);
    const witnesses = new Witnesses(replayer, producer, consumer);
    // A document can be made to meet the keys of one schema only.
    const canShow = producer.schema !== undefined || !schemasIn(producer).some(hasConstraints);
    for (const doubt of canShow ? doubts : []) {
      const witness = budget.attempt(STEPS_FOR_A_WITNESS, () => witnesses.find(doubt));
      if (witness) broken.push({ doubt, witness });
    }
    if (open.length === 0 && broken.length === doubts.length) return [];
    // Which elements no document can hold is costly to find out, and seldom matters.
    automaton.algebra.budget = budget.renewed();
    const smallest = new SmallestValues(automaton);
    const left = unproved(graphOf((old) => smallest.costOf(old) < Infinity));
    const isOpen = ({ kind, new: place }: Doubt): boolean =>
      !broken.some(({ doubt }) => doubt.kind === kind && doubt.new === place);
    const named = (rule: OpenRule): string => `${rule.title}${whereIs(rule.new)}`;
    return [
      ...left.doubts
        .filter(isOpen)
        .map(
          (doubt) =>
            `${named(doubt)} was not shown to be harmless, and no document was found that it refuses`,
        ),
      ...left.open.map((rule) => `${named(rule)} is new or has changed, and hedgecheck does not evaluate it`),
    ];
  };
  const undecided = withinLimits(run, ({ message }) =>
    ignoresRules ? [] : [`the comparison of IDs and keys was stopped: ${message}`],
  );
  return { broken, undecided, notes };
}

export function reportRules(
  broken: readonly BrokenRule[],
  replayer: Replayer,
  producer: DocumentType,
  consumer: DocumentType,
  direction: Direction,
): ReportedBreak[] {
  const backward = direction === 'backward';
  const refuser = backward ? 'the new schema' : 'the old schema';
  const writer = new XmlWriter(replayer.naming, producer.schema?.dialect);
  const inWrittenOrder = broken.toSorted((a, b) => (a.doubt.old?.start ?? 0) - (b.doubt.old?.start ?? 0));
  const breaks = inWrittenOrder.map(({ doubt, witness }): ReportedBreak => {
    const { value, xml, path, summary, objection } = witness;
    const [allowedAt, refusedAt] = [
      locate(doubt.old ?? producer.pattern),
      locate(doubt.new ?? consumer.pattern),
    ];
    return {
      id: `${backward ? '' : 'forward:'}${doubt.kind}:${doubt.component}`,
      needs: needsOf(value, replayer.allowing, replayer.matcher),
      direction,
      kind: doubt.kind,
      path,
      summary,
      change: backward ? doubt.change : undefined,
      reason: `At ${code(path)}, ${refuser} ${objection}.`,
      xml,
      size: value.size,
      example: exampleOf(witness, writer, refuser),
      old: backward ? allowedAt : refusedAt,
      new: backward ? refusedAt : allowedAt,
      parents: [],
    };
  });
  return withDistinctIds(breaks);
}

export function exampleOf(witness: Witness, writer: XmlWriter, refuser: string): ReportedBreak['example'] {
  const { value, cursors, objection } = witness;
  const note = `${refuser} ${objection}`.replaceAll('`', '');
  return layOut(value, 'xml', writer, { path: cursors, note });
}

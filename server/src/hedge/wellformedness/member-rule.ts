// A member of an object holds one item, so its type may have no other values.
//
//   {tags: string*}      an error
//   {tags: [string*]}    one array
import { ExposedFact } from '../../model/exposed-fact';
import {
  exposedPartsOf,
  isBroken,
  isXml,
  type NodePattern,
  partsOf,
  type Pattern,
  reachedParts,
  type SubstitutionPattern,
  walk,
} from '../../model/pattern';
import { withinLimits } from '../../model/guard';
import { Budget } from '../../support/budget';
import type { Fix } from '../../support/diagnostic';
import { code, excerpt } from '../../support/wording';
import type { Report } from '../report';
import { Probe } from './probe';

const SECONDS_FOR_A_FILE = 2;

function isMember(pattern: Pattern): pattern is NodePattern {
  return pattern.kind === 'attribute' && pattern.member !== undefined;
}

export class MemberRule {
  private probe: Probe | undefined;
  /** A cheap test that may miss. It settles nearly every member, which spares the engine. */
  private readonly isPlainlyOne = new ExposedFact<boolean>(false, (pattern, of) => {
    if ('ofJson' in pattern && pattern.ofJson) return true;
    if (pattern.kind === 'union') return pattern.operands.every(of);
    if (pattern.kind === 'intersection') return pattern.operands.some(of);
    if (pattern.kind === 'difference') return of(pattern.operands[0]);
    return ['element', 'data', 'letter', 'hole', 'item', 'none', 'broken'].includes(pattern.kind);
  });

  constructor(private readonly report: Report) {}

  /** Says whether the pattern keeps the rule. What it names must have had its recursion checked. */
  check(root: Pattern): boolean {
    let kept = true;
    walk(root, (pattern) => {
      if (pattern.kind === 'substitution') kept = this.checkSubstitution(pattern) && kept;
      if (!isMember(pattern) || !this.canBeOtherThanOne(pattern.content)) return;
      this.complain(pattern);
      kept = false;
    });
    return kept;
  }

  private canBeOtherThanOne(type: Pattern): boolean {
    if (type.kind === 'repetition' && type.min === 0) return true;
    if (this.isPlainlyOne.of(type) || isBroken(type) || isXml(type)) return false;
    const { source, start, end } = type;
    const place = { source, start, end };
    const others: Pattern = { ...place, kind: 'difference', operands: [type, { ...place, kind: 'item' }] };
    const probe = (this.probe ??= new Probe(new Budget({ seconds: SECONDS_FOR_A_FILE })));
    return withinLimits(
      () => probe.hasValue(others, false) === true,
      () => false,
    );
  }

  private checkSubstitution({ body, hole, replacement }: SubstitutionPattern): boolean {
    const isHole = (part: Pattern): boolean => part.kind === 'hole' && part.name === hole;
    const fillsMember = reachedParts([body], (part) => (part.kind === 'xml' ? [] : partsOf(part))).some(
      (part) => isMember(part) && reachedParts([part.content], exposedPartsOf).some(isHole),
    );
    const filling = replacement ?? body;
    if (!fillsMember || !this.canBeOtherThanOne(filling)) return true;
    const message = `${code(`$${hole}`)} is the value of a member, which is exactly one item, but ${code(excerpt(filling))} can be something else.`;
    this.report('bad-member', filling, message);
    return false;
  }

  private complain(member: NodePattern): void {
    const { content } = member;
    const written = excerpt(content);
    const isOwnText =
      content.source === member.source && member.start <= content.start && content.end <= member.end;
    const fixes = isOwnText ? [...optionalKeyFix(member), arrayFix(content)] : [];
    const advice =
      content.kind === 'any'
        ? 'For any JSON value, write `json`.'
        : content.kind === 'repetition' && content.max === 1
          ? `For a member that may be absent, put the \`?\` after its key, as in ${code(`key?: ${excerpt(content.body)}`)}.`
          : `For an array, write ${code(`[${written}]`)}.`;
    const message = `The value of a member is exactly one item, but ${code(written)} can be something else. ${advice}`;
    this.report('bad-member', content, message, { fixes });
  }
}

function arrayFix(content: Pattern): Fix {
  const { source } = content;
  const text = content.kind === 'any' ? 'json' : `[${source.slice(content)}]`;
  const title = content.kind === 'any' ? 'Write `json`' : 'Make it an array';
  return { title, edits: [{ location: source.locate(content), text }] };
}

/** `a: T?` becomes `a?: T`. */
function optionalKeyFix({ source, start, names, content }: NodePattern): Fix[] {
  const head = source.slice({ start, end: content.start });
  const type = source.slice(content);
  if (content.kind !== 'repetition' || !names.finite || !type.endsWith('?') || !/:\s*$/.test(head)) return [];
  const text = head.replace(/\??\s*:(\s*)$/, '?:$1') + type.slice(0, -1);
  const location = source.locate({ start, end: content.end });
  return [{ title: 'Make the member optional', edits: [{ location, text }] }];
}

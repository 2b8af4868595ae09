import { type Formula, leaf } from '../../explain/formula';
import { type Definition, targetsOf } from '../../model/definition';
import { withinLimits } from '../../model/guard';
import { isBroken, isXml, type Pattern } from '../../model/pattern';
import { Budget } from '../../support/budget';
import type { Fix } from '../../support/diagnostic';
import { clip, code, listOf } from '../../support/wording';
import type { SyntaxTree, TypeDeclaration } from '../syntax/tree';
import { OperandRules } from '../wellformedness/operand-rules';
import { proveCounting } from './counting';
import { onOneLine, replaceBody } from './edits';
import { System } from './system';

// Repairs are sought on each keystroke, so one file gets only so much work.
const MOST_CYCLES = 50;
const MOST_MEMBERS = 12;
const STEPS_PER_CYCLE = 100_000;
const SECONDS_PER_FILE = 1;
/** A rewrite may be this many times as long as what it replaces, and a line more. */
const GROWTH = 4;
const LINE = 200;

/** The later lines of a message, and the fix that they describe. */
export interface Advice {
  readonly text: string;
  readonly fixes?: readonly Fix[];
}

/** Definitions that lead to each other through exposed names, against the rules. */
export interface Tangle {
  readonly members: readonly Definition[];
  /** The members that hold an offending occurrence. */
  readonly offenders: readonly Definition[];
}

type TanglesAmong = (definitions: readonly Definition[]) => readonly Tangle[];

export const GENERAL_ADVICE: Advice = {
  text: 'Use `*` or `+` in place of the recursion, or put it inside an element.',
};
const NOT_FOUND: Advice = { text: `No equal rewrite was found. ${GENERAL_ADVICE.text}` };

/** Rewrites the ill-formed recursion of one file as equal, wellformed definitions. */
export class Repairs {
  private budget: Budget | undefined;
  private cycles = 0;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly definitions: ReadonlyMap<TypeDeclaration, Definition>,
    /** An instance or an argument has no text of its own to rewrite. */
    private readonly isInstance: (definition: Definition) => boolean,
  ) {}

  /** `group` holds all that depend on the tangle and that it depends on. It must have no other kind of error. */
  advise(tangle: Tangle, group: ReadonlySet<Definition>, tanglesAmong: TanglesAmong): Advice {
    if (tangle.members.some(this.isInstance)) return GENERAL_ADVICE;
    if (tangle.members.length > MOST_MEMBERS || ++this.cycles > MOST_CYCLES) return GENERAL_ADVICE;
    const budget = (this.budget ??= new Budget({ seconds: SECONDS_PER_FILE }));
    const attempt = <T>(work: () => T): T | undefined =>
      withinLimits(
        () => budget.attempt(STEPS_PER_CYCLE, work),
        () => undefined,
      );
    const system = attempt(() => new System(tangle.members, budget));
    if (!system) return NOT_FOUND;
    const rewrites = attempt(() => untangle(system, tangle, tanglesAmong));
    if (rewrites) return this.offer(rewrites);
    return attempt(() => explainCounting(system, tangle, group, budget)) ?? NOT_FOUND;
  }

  private offer(rewrites: ReadonlyMap<Definition, string>): Advice {
    const changes = [...this.definitions].flatMap(([declaration, definition]) => {
      const text = rewrites.get(definition);
      return text === undefined ? [] : { declaration, name: definition.name, text };
    });
    const lines = changes.map(({ name, text }) => code(clip(`type ${name} = ${onOneLine(text)}`, LINE)));
    const title = `Rewrite ${listOf(
      changes.map(({ name }) => code(name)),
      'and',
    )} without recursion`;
    const edits = changes.map(({ declaration, text }) => replaceBody(this.tree, declaration, text));
    return {
      text: `This has the same values and is allowed:${lines.length > 1 ? '\n' : ' '}${lines.join('\n')}`,
      fixes: [{ title, edits }],
    };
  }
}

/** Solves one offender at a time, until the definitions that are left keep the rules as they are written. */
function untangle(
  system: System,
  tangle: Tangle,
  tanglesAmong: TanglesAmong,
): Map<Definition, string> | undefined {
  const rewrites = new Map<Definition, string>();
  const rules = new OperandRules(() => {}, true);
  const longest = tangle.members.reduce((sum, { body }) => sum + GROWTH * (body.end - body.start), LINE);
  const rewrite = (target: Definition, members: readonly Definition[]): boolean => {
    const solution = system.solutionFor(target, members);
    if (!solution || !rules.check(system.reading.pattern(solution, target.body))) return false;
    const { text } = system.reading.spelling(solution);
    if (text.length <= longest) rewrites.set(target, text);
    return rewrites.has(target);
  };
  const pending = [tangle];
  for (const { members, offenders } of pending) {
    const solved = [...new Set([...offenders, ...members])].find((target) => rewrite(target, members));
    if (!solved) return undefined;
    pending.push(...tanglesAmong(members.filter((member) => member !== solved)));
  }
  return rewrites;
}

function explainCounting(
  system: System,
  { members, offenders: [target] }: Tangle,
  group: ReadonlySet<Definition>,
  budget: Budget,
): Advice | undefined {
  const { reading } = system;
  const decidable = (formula: Formula): Pattern | undefined => {
    const pattern = reading.original(formula) as Pattern;
    const inGroup = targetsOf(pattern).some((other) => group.has(other));
    return inGroup || isBroken(pattern) || isXml(pattern) ? undefined : pattern;
  };
  const body = system.equationFor(target, members);
  const counting = body && !target.isXml && proveCounting(leaf(target.name), body, decidable, budget);
  if (!counting) return undefined;
  const [before, after] = [counting.before, counting.after].map((side) =>
    code(clip(onOneLine(reading.spelling(side).text))),
  );
  return {
    text:
      `Each ${before} before it needs its own ${after} after it. That takes counting without limit, which no regular type can do.\n` +
      `Wrap the recursion in an element, as in ${code(`group[${members.length === 1 ? target.name : '…'}]`)}, so that nesting keeps the count.`,
  };
}

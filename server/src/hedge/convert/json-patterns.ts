import { Algebra } from '../../engine/algebra/algebra';
import { keyOf, OBJECT } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { ALL_STRINGS, NO_STRINGS } from '../../engine/atoms/language';
import { findWitness } from '../../engine/decide/inclusion';
import { EMPTY, leaf, NONE, type Spelling } from '../../explain/formula';
import { quote } from '../../explain/notation';
import { Definition } from '../../model/definition';
import { isAnyJson, isDistinctEntries } from '../../model/json';
import { Lowering } from '../../model/lowering';
import type { NodePattern, OperationPattern, Pattern } from '../../model/pattern';
import { Budget } from '../../support/budget';
import { append, cached } from '../../support/collections';
import { jsonDatatype, withRulesJoined } from './json-datatypes';
import { Losses } from './losses';
import { regexOf } from './regexes';
import { combined, joined, JSON_TYPE, repeated } from './spelling';
import { DOCUMENT, type Vocabulary } from './vocabulary';

const ANY_OBJECT = leaf('{...}');
/** A longer choice of a `oneOf` gets a name before it is written a second time. */
const LONGEST_REPEATED = 40;
const STEPS_TO_TELL_APART = 20_000;
/** Of a `oneOf` with more choices, each is taken to overlap all others. */
const MOST_TOLD_APART = 60;

/** Writes the patterns of a JSON Schema as `.hedge` types with the same values. */
export class JsonPatternWriter {
  readonly losses = new Losses();
  /** The definitions that the text so far names. */
  readonly named = new Set<Definition>();
  private readonly written = new Map<Pattern, Spelling>();
  /** Bounded by steps alone, so that the text is the same on every machine. */
  private readonly lowering = new Lowering(new Algebra(new Budget({ seconds: Infinity })), 'located');

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly documents: Definition,
  ) {}

  readonly write = (pattern: Pattern): Spelling => cached(this.written, pattern, () => this.spell(pattern));

  private spell(pattern: Pattern): Spelling {
    switch (pattern.kind) {
      case 'empty':
        return EMPTY;
      case 'none':
        return NONE;
      case 'letter':
        return leaf('null');
      case 'data':
        return jsonDatatype(pattern.datatype, (what) => this.losses.add(what, pattern));
      case 'reference':
        return isAnyJson(pattern) ? JSON_TYPE : this.nameOf(pattern.target);
      case 'element':
        return pattern.names.single === OBJECT ? this.object(pattern) : this.array(pattern.content);
      case 'repetition':
        return repeated(this.write(pattern.body), pattern.min, pattern.max);
      case 'sequence':
        return joined('sequence', pattern.operands.map(this.write));
      case 'union':
        if (!isDistinctEntries(pattern))
          return pattern.exclusive ? this.exclusive(pattern) : choice(pattern.operands.map(this.write));
        this.losses.add('`uniqueItems`', pattern);
        return leaf('[json*]');
      case 'intersection':
        return combined(pattern.kind, withRulesJoined(pattern.operands).map(this.write));
      case 'difference':
        return combined(pattern.kind, pattern.operands.map(this.write));
      default:
        throw new Error(`a JSON Schema holds a ${pattern.kind} pattern`);
    }
  }

  private nameOf(definition: Definition): Spelling {
    if (definition === this.documents) return leaf(DOCUMENT);
    this.named.add(definition);
    return leaf(this.vocabulary.typeName(definition));
  }

  private array(entries: Pattern): Spelling {
    const row = this.write(entries);
    return row === NONE ? NONE : leaf(`[${row === EMPTY ? '' : row.text}]`);
  }

  private object(pattern: NodePattern): Spelling {
    const { content } = pattern;
    if (content.kind === 'repetition') {
      if (content.min > content.max) return NONE;
      if (content.max === 0) return leaf('{}');
      if (content.min > 1) this.losses.add('`minProperties` above 1', pattern);
      if (content.max < Infinity) this.losses.add('`maxProperties` above 0', pattern);
      return content.min === 0 ? ANY_OBJECT : combined('difference', [ANY_OBJECT, leaf('{}')]);
    }
    const types = new Map<string, Spelling[]>();
    for (const factor of (content as OperationPattern).operands) {
      const member = (factor.kind === 'repetition' ? factor.body : factor) as NodePattern;
      const key = this.key(member, factor !== member);
      if (key !== undefined) append(types, key, this.write(member.content));
    }
    // Members whose keys cannot be written are among the rest.
    const rest = types.get('...');
    types.delete('...');
    const members = [...types, ...(rest ? [['...', rest] as const] : [])].map(([key, choices]) => {
      const { text } = choice(choices);
      return key === '...' && text === JSON_TYPE.text ? key : `${key}: ${text}`;
    });
    return leaf(`{${members.join(', ')}}`);
  }

  /** Undefined for a member that takes no key. */
  private key(pattern: NodePattern, isOptional: boolean): string | undefined {
    const { names, member } = pattern;
    if (names.single !== undefined) {
      const key = keyOf(names.single);
      return (/^[A-Za-z_]\w*$/.test(key) ? key : quote(key)) + (isOptional ? '?' : '');
    }
    if (!member?.keys || member.isRest) return '...';
    const { atoms } = this.lowering.automaton.derivatives.items(this.termOf(member.keys));
    const keys = atoms.languages.get('string') ?? NO_STRINGS;
    if (keys === NO_STRINGS) return undefined;
    const regex = keys === ALL_STRINGS ? '/[\\s\\S]*/' : regexOf(keys);
    if (regex === undefined) this.losses.add('which keys these members have', pattern);
    return regex ?? '...';
  }

  /** Each choice, less those that it may overlap. */
  private exclusive({ operands }: OperationPattern): Spelling {
    const rivals = operands.map((): number[] => []);
    for (const [i, operand] of operands.entries()) {
      for (let j = 0; j < i; j++) {
        if (operands.length <= MOST_TOLD_APART && this.areApart(operand, operands[j])) continue;
        rivals[i].push(j);
        rivals[j].push(i);
      }
    }
    const texts = operands.map((each, i) => (rivals[i].length > 0 ? this.briefly(each) : this.write(each)));
    return choice(texts.map((text, i) => combined('difference', [text, ...rivals[i].map((j) => texts[j])])));
  }

  private areApart(a: Pattern, b: Pattern): boolean {
    const { automaton } = this.lowering;
    const { budget, none } = automaton.algebra;
    const shared = (): boolean =>
      findWitness(automaton, automaton.json.meet([this.termOf(a), this.termOf(b)], true), none) !== undefined;
    return budget.attempt(STEPS_TO_TELL_APART, shared) === false;
  }

  private briefly(pattern: Pattern): Spelling {
    const whole = this.write(pattern);
    if (pattern.kind === 'reference' || whole.text.length <= LONGEST_REPEATED) return whole;
    return this.nameOf(
      new Definition({
        name: 'Choice',
        place: pattern,
        extent: pattern,
        imported: true,
        json: true,
        body: () => pattern,
      }),
    );
  }

  private termOf(pattern: Pattern): Term {
    return this.lowering.term(pattern, false);
  }
}

function choice(parts: readonly Spelling[]): Spelling {
  return joined('union', [...new Map(parts.map((part) => [part.text, part])).values()]);
}

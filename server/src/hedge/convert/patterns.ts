import { localOf, type Name, namespaceOf } from '../../engine/algebra/names';
import { EMPTY, leaf, NONE, spell, type Spelling } from '../../explain/formula';
import type { Definition } from '../../model/definition';
import { ExposedFact } from '../../model/exposed-fact';
import { exposedPartsOf, type NodePattern, type Pattern, type RepetitionPattern } from '../../model/pattern';
import { reachable } from '../../support/graph';
import { isName } from '../syntax/names';
import { DatatypeWriter } from './datatypes';
import { Losses } from './losses';
import { joined, repeated } from './spelling';
import type { Vocabulary } from './vocabulary';

/** Writes the patterns of a schema as `.hedge` types whose XML reading is the same. */
export class PatternWriter {
  readonly losses = new Losses();
  /** The definitions that the text so far names. */
  readonly named = new Set<Definition>();
  private readonly hasAttribute = new ExposedFact<boolean>(
    false,
    (pattern, of) => pattern.kind === 'attribute' || exposedPartsOf(pattern).some(of),
  );

  /** Of the parts that comparisons ignore, only the `kept` ones are written. */
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly kept: ReadonlySet<Pattern>,
  ) {}

  readonly write = (pattern: Pattern): Spelling => {
    switch (pattern.kind) {
      case 'empty':
        return EMPTY;
      case 'none':
        return NONE;
      case 'any':
      case 'item':
        return leaf(pattern.kind);
      case 'data':
        return new DatatypeWriter(this.vocabulary, (what) => this.losses.add(what, pattern)).write(
          pattern.datatype,
        );
      case 'element':
      case 'attribute':
        return this.node(pattern, 1, 1);
      case 'reference':
        if (this.isDropped(pattern.target.body)) return this.write(pattern.target.body);
        this.named.add(pattern.target);
        return leaf(this.vocabulary.typeName(pattern.target));
      case 'repetition':
        return pattern.max > 1 && this.hasAttribute.of(pattern.body)
          ? this.repeatedAttributes(pattern)
          : repeated(this.write(pattern.body), pattern.min, pattern.max);
      case 'ignored':
        return this.kept.has(pattern) ? this.write(pattern.body) : NONE;
      case 'xml':
      case 'list':
        return leaf(`${pattern.kind}(${this.write(pattern.body).text})`);
      case 'sequence':
      case 'union':
      case 'interleave':
      case 'intersection':
      case 'difference':
        return joined(pattern.kind, pattern.operands.map(this.write));
      default:
        throw new Error(`an imported schema holds a ${pattern.kind} pattern`);
    }
  };

  /** Whether it is nothing but ignored parts, and so is not worth a name. */
  private isDropped(pattern: Pattern): boolean {
    if (pattern.kind === 'ignored') return !this.kept.has(pattern);
    const parts = exposedPartsOf(pattern);
    return parts.length > 0 && parts.every((part) => this.isDropped(part));
  }

  /** A name class becomes wildcards, less what they must not match. Only attributes are given a `max` above 1. */
  private node(pattern: NodePattern, min: number, max: number): Spelling {
    const { kind, names, content } = pattern;
    const inner = this.write(content);
    if (inner === NONE) return repeated(NONE, min, max);
    const odd = names.names.map(localOf).find((local) => !isName(local));
    if (odd !== undefined) this.losses.add(`the name \`${odd}\`, which XML namespaces do not allow`, pattern);
    const { vocabulary } = this;
    const text = inner === EMPTY && kind === 'element' ? '' : inner.text;
    const written = (label: string, body: string): Spelling =>
      leaf(`${kind === 'attribute' ? '@' : ''}${label}[${body}]`);
    const isCovered = (name: Name): boolean => names.coversNamespace(namespaceOf(name));
    const labelsOf = (listed: readonly Name[]): string[] =>
      listed.map((name) => vocabulary.nodeName(name, kind));
    const wildcardOf = (namespace: string): string => `${vocabulary.prefix(namespace)}:*`;
    const less = (wildcard: string, labels: readonly string[]): Spelling => {
      const parts = [written(wildcard, text), ...labels.map((label) => written(label, 'any'))];
      return labels.length === 0 ? parts[0] : spell({ kind: 'difference', min: 1, max: 1 }, parts);
    };
    const excluded = names.names.filter(isCovered);
    const wildcards = names.open
      ? [less('*', [...names.namespaces.map(wildcardOf), ...labelsOf(excluded)])]
      : names.namespaces.map((namespace) =>
          less(wildcardOf(namespace), labelsOf(excluded.filter((name) => namespaceOf(name) === namespace))),
        );
    const singles = labelsOf(names.names.filter((name) => !isCovered(name))).map((label) =>
      written(label, text),
    );
    return repeated(joined('union', [...singles, ...wildcards]), min, max);
  }

  /** `.hedge` repeats attributes only on their own, so `(@a | b)*` is written `@a*, b*`. */
  private repeatedAttributes(pattern: RepetitionPattern): Spelling {
    const { body, min, max } = pattern;
    if (body.kind === 'attribute') return this.node(body, min, max);
    const choicesOf = (part: Pattern): readonly Pattern[] => {
      if (!this.hasAttribute.of(part)) return [];
      if (part.kind === 'reference') return [part.target.body];
      if (part.kind === 'repetition') return part.min <= 1 && part.max > 0 ? [part.body] : [];
      return part.kind === 'union' || (part.kind === 'ignored' && this.kept.has(part))
        ? exposedPartsOf(part)
        : [];
    };
    const parts = [...reachable([body], choicesOf)];
    const choices = parts.filter((part) => choicesOf(part).length === 0 && !this.isDropped(part));
    const attributes = choices.filter((part): part is NodePattern => part.kind === 'attribute');
    const others = choices.filter((part) => !this.hasAttribute.of(part));
    if (min > 1 || max < Infinity || attributes.length + others.length < choices.length) {
      this.losses.add('the repetition of a group that holds attributes', pattern);
      return repeated(this.write(body), Math.min(min, 1), 1);
    }
    const content = joined('union', others.map(this.write));
    const withAtLeastOne = (needed: Pattern | undefined): Spelling =>
      joined('sequence', [
        ...attributes.map((each) =>
          this.node(each, Number(each === needed), each.names.single ? 1 : Infinity),
        ),
        repeated(content, Number(needed === pattern), Infinity),
      ]);
    const mayBeSkipped = (part: Pattern): boolean => part.kind === 'repetition' && part.min === 0;
    return min === 0 || parts.some(mayBeSkipped)
      ? withAtLeastOne(undefined)
      : joined('union', [...attributes, pattern].map(withAtLeastOne));
  }
}

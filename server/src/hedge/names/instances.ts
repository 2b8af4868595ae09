// Each use of a generic with new arguments makes an instance: an ordinary definition, whose body is the generic's, resolved with
// each parameter standing for its argument. Nothing after name resolution needs to know of parameters.
//
//   type List<T> = nil[] | cons[T, List<T>]
//   type Ints = List<int>              makes the definition   List<int> = nil[] | cons[int, List<int>]
//
// Instances belong to the file that uses them, so an imported file never changes once it is analysed.
import { Definition, referenceTo } from '../../model/definition';
import { partsOf, type Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import type { Place, Source } from '../../support/source';
import { clip } from '../../support/wording';
import { type Expression, isBare, referencesIn } from '../syntax/tree';
import { type Generic, ungrouped } from './generic';

const LONGEST_NAME = 120;

export interface Argument {
  /** Arguments with one id mean the same. */
  readonly id: number;
  /** As written, with the parameters in it replaced. */
  readonly text: string;
  /** The same, in parentheses where an operator beside it would need them. */
  readonly operand: string;
  /** It has no parts, so copies of it keep patterns small and shallow. */
  readonly pattern: Pattern;
}

/** The instance whose body is being read. */
export interface Scope {
  readonly instance: Definition;
  readonly generic: Generic;
  readonly arguments: ReadonlyMap<string, Argument>;
}

export interface Use {
  readonly place: Place;
  /** Absent outside any generic. */
  readonly within?: Definition;
}

/** Why a definition that nobody declared exists. */
export interface Origin {
  /** Absent for an argument. */
  readonly generic?: Generic;
  readonly uses: Use[];
}

/** The instances that one file needs, and the definitions that stand for their arguments. */
export class Instances {
  /** In the order in which they were made. Resolving their bodies adds more. */
  readonly origins = new Map<Definition, Origin>();
  private readonly instances = new Map<string, Definition>();
  private readonly arguments = new Map<string, Argument>();
  private readonly argumentDefinitions = new Map<Argument, Definition>();
  private readonly ids = new Map<Generic | Source, number>();
  private count = 0;
  private characters = 0;

  constructor(private readonly resolve: (scope: Scope) => Pattern) {}

  /** Makes a generic's template its instance for its own parameters, which stand for types that break no rule. */
  open(generic: Generic): Scope {
    const { source, parameters, template } = generic;
    const unknowns = parameters.map(({ text, start, end }) =>
      cached(this.arguments, text, () => {
        const place = { source, start, end };
        const body = (): Pattern => ({ ...place, kind: 'none' });
        const unknown = new Definition({ name: text, place, extent: place, body });
        unknown.broken = true;
        this.origins.set(unknown, { uses: [] });
        return { id: this.arguments.size, text, operand: text, pattern: referenceTo(unknown) };
      }),
    );
    template.broken = true;
    this.instances.set(this.keyOf(generic, unknowns), template);
    this.origins.set(template, { generic, uses: [] });
    return scopeOf(template, generic, unknowns);
  }

  /** Arguments are one when they are written at one place, with the same arguments for the parameters in it. So each keeps its line. */
  argument(source: Source, written: Expression, pattern: Pattern, scope: Scope | undefined): Argument {
    const inner = ungrouped(written);
    const mentions = (scope ? referencesIn(written) : []).flatMap((reference) => {
      const argument = isBare(reference) && scope?.arguments.get(reference.name.text);
      return argument ? { reference, argument } : [];
    });
    if (mentions[0]?.reference === inner) return mentions[0].argument;

    const place = { source, start: written.start, end: written.end };
    const bound = mentions.map(({ reference, argument }) => `${reference.name.text}=${argument.id}`);
    const argument = cached(this.arguments, `${this.idOf(source)} ${bound.join()} ${written.start}`, () => {
      let spelled = '';
      let copied = written.start;
      for (const { reference, argument } of mentions) {
        spelled += source.text.slice(copied, reference.start) + argument.operand;
        copied = reference.end;
      }
      const text = clip(
        (spelled + source.text.slice(copied, written.end)).replace(/\s+/g, ' '),
        LONGEST_NAME,
      );
      const operand = 'operands' in written ? `(${text})` : text;
      const id = this.arguments.size;
      if (partsOf(pattern).length === 0) return { id, text, operand, pattern };
      const target = new Definition({ name: operand, place, extent: place, body: () => pattern });
      const made = {
        id,
        text,
        operand,
        pattern: { ...place, kind: 'reference' as const, target, label: operand },
      };
      this.origins.set(target, { uses: [] });
      this.argumentDefinitions.set(made, target);
      return made;
    });
    const definition = this.argumentDefinitions.get(argument);
    if (definition) this.origins.get(definition)?.uses.push({ place, within: scope?.instance });
    return argument;
  }

  /** Undefined past the limits. */
  instance(generic: Generic, given: readonly Argument[], use: Use): Definition | undefined {
    const key = this.keyOf(generic, given);
    const instance = this.instances.get(key) ?? this.make(key, generic, given);
    if (instance) this.origins.get(instance)?.uses.push(use);
    return instance;
  }

  private make(key: string, generic: Generic, given: readonly Argument[]): Definition | undefined {
    const { name, place, extent, doc } = generic.template;
    this.characters += extent.end - extent.start;
    if (++this.count > LIMITS.instances || this.characters > LIMITS.instanceText) return undefined;
    const instance: Definition = new Definition({
      name: `${name}<${given.map(({ text }) => text).join(', ')}>`,
      place,
      extent,
      doc,
      body: () => this.resolve(scopeOf(instance, generic, given)),
    });
    this.instances.set(key, instance);
    this.origins.set(instance, { generic, uses: [] });
    return instance;
  }

  private keyOf(generic: Generic, given: readonly Argument[]): string {
    return [this.idOf(generic), ...given.map(({ id }) => id)].join();
  }

  private idOf(thing: Generic | Source): number {
    return cached(this.ids, thing, () => this.ids.size);
  }
}

function scopeOf(instance: Definition, generic: Generic, given: readonly Argument[]): Scope {
  const pairs = generic.parameters.map(({ text }, index) => [text, given[index]] as const);
  return { instance, generic, arguments: new Map(pairs) };
}

import { expandedName, NameClass } from '../../engine/algebra/names';
import {
  builtinDatatype,
  type Datatype,
  type Facet,
  FacetError,
  literalDatatype,
  regexDatatype,
  restrict,
} from '../../engine/atoms/datatype';
import type { Definition } from '../../model/definition';
import { withoutNames } from '../../model/excepted-names';
import { anyJson, anyOfKind, arrayPattern, objectPattern } from '../../model/json';
import { findPart, type Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { locate, type Place, type Range, type Source } from '../../support/source';
import { code, excerpt, fileName } from '../../support/wording';
import type { Details, Report } from '../report';
import {
  isBare,
  type Expression,
  type Literal,
  type Member,
  type NodeExpression,
  type RecordExpression,
  type Reference,
  type Repetition,
  type Facet as WrittenFacet,
} from '../syntax/tree';
import { arityMessage, type Generic } from './generic';
import type { InstanceFaults } from './instance-faults';
import type { Instances, Scope } from './instances';
import type { Names } from './names';
import { adviseOnUnknownName } from './unknown-name';

/** Searching for a near name costs a pass over all names, so a file full of unknown ones gets only so many. */
const MOST_GUESSES = 100;
const TOO_MANY_UNKNOWN = `This name is unknown too. After ${LIMITS.unknownNames} unknown names, no more are listed.`;
const FACET_ALIASES = new Map([
  ['min', 'minInclusive'],
  ['max', 'maxInclusive'],
]);

/** What all resolvers share while one file is analysed. */
export interface Shared {
  /** How many unknown names there have been. */
  guesses: number;
  readonly instances: Instances;
  /** What each use of a generic became, outside any generic. */
  readonly targets: Map<Reference, Definition>;
  readonly faults: InstanceFaults;
}

/** Turns the expressions of one file into patterns, and reports the errors in names, bounds and facets. */
export class Resolver {
  private readonly nameClasses = new Map<string, NameClass>();

  constructor(
    private readonly source: Source,
    private readonly names: Names,
    private readonly report: Report,
    private readonly shared: Shared,
    private readonly scope?: Scope,
  ) {}

  readonly pattern = (expression: Expression): Pattern => {
    const { source } = this;
    const { start, end } = expression;
    switch (expression.kind) {
      case 'reference':
        return this.reference(expression);
      case 'element':
      case 'attribute':
        return this.node(expression);
      case 'record':
        return this.record(expression);
      case 'array':
        return arrayPattern(this.place(expression), this.content(expression));
      case 'group':
        return this.pattern(expression.body);
      case 'empty':
      case 'none':
        return { kind: expression.kind, source, start, end };
      case 'missing':
        return { kind: 'broken', source, start, end };
      case 'literal':
        return this.literal(expression);
      case 'hole':
        return { kind: 'hole', source, start, end, name: expression.name };
      case 'repetition':
        return this.repetition(expression);
      case 'substitution': {
        const replacement = expression.replacement && this.pattern(expression.replacement);
        return {
          kind: 'substitution',
          source,
          start,
          end,
          body: this.pattern(expression.body),
          hole: expression.hole.text,
          replacement,
        };
      }
      case 'xml':
      case 'list':
        return { kind: expression.kind, source, start, end, body: this.pattern(expression.body) };
      case 'difference': {
        const operands = expression.operands.map(this.pattern);
        return { ...(withoutNames(operands) ?? { kind: 'difference', operands }), source, start, end };
      }
      default:
        return { kind: expression.kind, source, start, end, operands: expression.operands.map(this.pattern) };
    }
  };

  private place({ start, end }: Range): Place {
    return { source: this.source, start, end };
  }

  private error(code: Parameters<Report>[0], range: Range, message: string, details?: Details): Pattern {
    this.report(code, this.place(range), message, details);
    return { kind: 'broken', ...this.place(range) };
  }

  private content({ content, end }: Range & { readonly content?: Expression }): Pattern {
    return content
      ? this.pattern(content)
      : { kind: 'empty', source: this.source, start: end - 1, end: end - 1 };
  }

  private record(record: RecordExpression): Pattern {
    const members = record.members.map((member) => {
      const place = this.place(member);
      return { ...member, place, value: member.value ? this.pattern(member.value) : anyJson(place) };
    });
    const pattern = objectPattern(this.place(record), {
      listed: members.flatMap(({ key, place, value, optional }) =>
        key?.form === 'string' ? { place, key: key.text, value, required: !optional } : [],
      ),
      patterned: members.flatMap(({ key, place, value }) =>
        key?.form === 'regex' ? { place, keys: this.literal(key), value } : [],
      ),
      others: members.find(({ key }) => !key),
    });
    return this.repeatedKey(record.members) ?? pattern;
  }

  /** Reports each, and gives what stands for the record if there is one. */
  private repeatedKey(members: readonly Member[]): Pattern | undefined {
    const firsts = new Map<string, Member>();
    let broken: Pattern | undefined;
    for (const member of members) {
      const { key } = member;
      const first = cached(firsts, key ? `${key.form} ${key.text}` : '', () => member);
      if (first === member) continue;
      const written = code(key ? excerpt(this.place(key)) : '...');
      const message = `${written} is listed twice in this record. Remove one, or join their types with \`|\` or \`&\`.`;
      const related = [{ location: this.source.locate(first), message: `The first ${written}` }];
      broken = this.error('bad-member', key ?? member, message, { related });
    }
    return broken;
  }

  private node(expression: NodeExpression): Pattern {
    const { source } = this;
    const { kind, start, end, name } = expression;
    const content = this.content(expression);
    const { prefix, local } = name;
    const namespace = prefix
      ? this.names.namespaces.get(prefix.text)
      : kind === 'element'
        ? (this.names.namespaces.get('') ?? '')
        : '';
    if (namespace === undefined) {
      const { text } = prefix as { text: string };
      return this.error(
        'unknown-type',
        prefix ?? name,
        `Unknown prefix \`${text}\`. Declare it with \`namespace ${text} = "URI"\`.`,
      );
    }
    if (local === undefined)
      return {
        kind,
        source,
        start,
        end,
        names: prefix ? NameClass.inNamespace(namespace) : NameClass.ANY,
        content,
      };
    const full = expandedName(namespace, local);
    return {
      kind,
      source,
      start,
      end,
      names: cached(this.nameClasses, full, () => NameClass.of(full)),
      content,
    };
  }

  private repetition({ start, end, body: written, min, max, bounds }: Repetition): Pattern {
    const body = this.pattern(written);
    if (min <= max) return { kind: 'repetition', source: this.source, start, end, body, min, max };
    const swapped = `{${max},${min}}`;
    return this.error(
      'bad-bounds',
      bounds,
      `Nothing can occur at least ${min} and at most ${max} times. Put the lower bound first: \`${swapped}\`.`,
      {
        fixes: [
          {
            title: `Change to \`${swapped}\``,
            edits: [{ location: this.source.locate(bounds), text: swapped }],
          },
        ],
      },
    );
  }

  private reference(reference: Reference): Pattern {
    const { source, names } = this;
    const { start, end, name, facets } = reference;
    const argument = isBare(reference) ? this.scope?.arguments.get(name.text) : undefined;
    if (argument && reference.arguments)
      return this.error(
        'bad-arguments',
        reference,
        `${code(name.text)} is a parameter, and takes no arguments.`,
      );
    if (argument) return facets ? this.misplacedFacets(reference) : { ...argument.pattern };
    const given = reference.arguments?.map(this.pattern);
    const binding = names.lookup(reference);
    if (!binding) {
      const from = names.imports.get((reference.module ?? name).text);
      if (from && !from.exports) return { kind: 'broken', source, start, end };
      const guesses = ++this.shared.guesses;
      if (guesses > LIMITS.unknownNames + 1) return { kind: 'broken', source, start, end };
      if (guesses > LIMITS.unknownNames) return this.error('limit-exceeded', reference, TOO_MANY_UNKNOWN);
      const { message, fixes } = adviseOnUnknownName(source, names, reference, guesses <= MOST_GUESSES, [
        ...(this.scope?.arguments.keys() ?? []),
      ]);
      return this.error('unknown-type', { start, end: facets || given ? name.end : end }, message, { fixes });
    }
    if (binding.kind === 'type' && binding.generic && !facets)
      return this.instance(reference, binding.generic, given ?? []);
    if (given)
      return this.error(
        'bad-arguments',
        reference,
        `${code(name.text)} has no parameters, so it takes no arguments. Remove the \`<…>\`.`,
      );
    const datatype = binding.kind === 'builtin' ? builtinDatatype(binding.name) : undefined;
    if (datatype)
      return facets
        ? this.restricted(reference, datatype, facets)
        : { kind: 'data', source, start, end, datatype };
    if (facets) return this.misplacedFacets(reference);
    if (binding.kind === 'type' && reference.module && binding.definition.broken)
      this.reportBrokenImport(reference, binding.definition);
    if (binding.kind === 'type') return { kind: 'reference', source, start, end, target: binding.definition };
    if (binding.kind === 'primitive') return { kind: 'letter', source, start, end, name: name.text };
    if (name.text === 'json') return anyJson(this.place(reference));
    if (name.text === 'null') return anyOfKind(this.place(reference), 'null');
    return { kind: name.text === 'any' ? 'any' : 'item', source, start, end };
  }

  private misplacedFacets(reference: Reference): Pattern {
    const { text } = reference.name;
    const message = `Only a built-in datatype takes facets, and \`${text}\` is not one. To narrow it, intersect: \`${text} & string(maxLength = 9)\`.`;
    return this.error('bad-facet', reference, message);
  }

  private instance(reference: Reference, generic: Generic, given: readonly Pattern[]): Pattern {
    const { source, scope } = this;
    const { instances, faults } = this.shared;
    const place = this.place(reference);
    const wanted = generic.parameters.length;
    if (given.length !== wanted && !generic.declaration.broken)
      return this.error('bad-arguments', reference, arityMessage(generic, given.length));
    if (generic.broken && reference.module) this.reportBrokenImport(reference, generic.template);
    if (generic.broken || given.some((each) => findPart(each, ({ kind }) => kind === 'broken')))
      return { kind: 'broken', ...place };
    const use = { place, within: scope?.instance };
    const written = reference.arguments ?? [];
    const target = instances.instance(
      generic,
      written.map((each, index) => instances.argument(source, each, given[index], scope)),
      use,
    );
    if (target && !scope) this.shared.targets.set(reference, target);
    const alias = reference.module ? `${reference.module.text}::` : '';
    if (target) return { kind: 'reference', ...place, target, label: scope && alias + target.name };
    const message = `This file needs more instances of generic types than are allowed: ${LIMITS.instances}, or ${LIMITS.instanceText} characters of their definitions. Use fewer different arguments.`;
    faults.add({ code: 'limit-exceeded', message, ...use });
    return { kind: 'broken', ...place };
  }

  /** The error itself is in a file that may not be checked or open, and must not skip assertions in silence. */
  private reportBrokenImport(reference: Reference, { name, place }: Definition): void {
    const location = locate(place);
    this.report(
      'import-failed',
      this.place(reference),
      `\`${name}\` has an error, or uses a type that has one. Check ${code(fileName(location.path))} to see it.`,
      { related: [{ location, message: `The definition of \`${name}\`` }] },
    );
  }

  private literal(literal: Literal): Pattern {
    const { form, text } = literal;
    if (form === 'regex') this.warnOfAnchors(literal);
    return this.data(
      literal,
      () => (form === 'regex' ? regexDatatype(text) : literalDatatype(form, text)),
      () => literal,
    );
  }

  /** Bare values are alternatives. A second `pattern` narrows the first, as a second step does in XML Schema. */
  private restricted(reference: Reference, base: Datatype, written: readonly WrittenFacet[]): Pattern {
    const [first, ...patterns] = written.filter(({ name }) => name?.text === 'pattern');
    if (first) for (const { value } of [first, ...patterns]) this.warnOfAnchors(value);
    const steps = [written.filter((facet) => !patterns.includes(facet)), ...patterns.map((facet) => [facet])];
    const context = { namespaceOf: (prefix: string) => this.names.namespaces.get(prefix) };
    const facetOf = ({ name, value }: WrittenFacet): Facet => ({
      name: FACET_ALIASES.get(name?.text ?? '') ?? name?.text ?? 'enumeration',
      value: value.text,
      context,
    });
    let current = steps[0];
    const make = (): Datatype =>
      steps.reduce((datatype, step) => restrict(datatype, (current = step).map(facetOf)), base);
    return this.data(reference, make, (index) => current[index] ?? reference);
  }

  /** Other regex dialects teach people to write `^…$`, which here asks for those very characters. */
  private warnOfAnchors(literal: Literal): void {
    const written = this.source.slice(literal);
    const bare = written.replace(/^(.)\^(?![*+?{])/, '$1').replace(/\$(.)$/, '$1');
    if (bare === written) return;
    this.report(
      'bad-pattern',
      this.place(literal),
      'A pattern always matches the whole text, so `^` and `$` are not anchors here but plain characters. Remove them, or write `\\^` and `[$]` if you mean the characters.',
      {
        severity: 'warning',
        fixes: [
          { title: 'Remove the anchors', edits: [{ location: this.source.locate(literal), text: bare }] },
        ],
      },
    );
  }

  private data(range: Range, make: () => Datatype, culprit: (index: number) => Range): Pattern {
    try {
      return { kind: 'data', source: this.source, start: range.start, end: range.end, datatype: make() };
    } catch (error) {
      if (!(error instanceof FacetError)) throw error;
      return this.error(error.code, culprit(error.index), error.message);
    }
  }
}

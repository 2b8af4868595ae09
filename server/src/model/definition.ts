import type { Place } from '../support/source';
import { partsOf, type Pattern, walk } from './pattern';

/** The part of a schema that a definition is, or is made from, as its authors know it. */
export interface Component {
  /** Such as `type` or `group`, where each kind has names of its own. */
  readonly kind: string;
  readonly namespace: string;
  /** For what is declared inside something else, the names from the outermost, parted by `/`. */
  readonly name: string;
}

export interface DefinitionOptions {
  readonly name: string;
  /** Where its name stands. */
  readonly place: Place;
  /** The whole declaration. */
  readonly extent: Place;
  /** A function is called only when the text is wanted. */
  readonly doc?: string | (() => string | undefined);
  /** The default is a component of no kind or namespace, with the same name. */
  readonly component?: () => Component;
  /** It comes from a schema, and so is wellformed. It speaks of XML, unless it is `json`. */
  readonly imported?: boolean;
  readonly json?: boolean;
  /** Called on first use, so that definitions can refer to each other. */
  readonly body: () => Pattern;
}

/** A named type. */
export class Definition {
  readonly name: string;
  readonly place: Place;
  readonly extent: Place;
  readonly imported: boolean;
  /** It is an imported set of JSON values. */
  readonly json: boolean;
  /** It reaches `xml(…)` or an imported schema of XML. Set when its file is analysed. */
  isXml: boolean;
  /** It holds an error, or depends on a definition that does. Set when its file is analysed. */
  broken = false;
  private readonly documentation: DefinitionOptions['doc'];
  private knownComponent: Component | (() => Component);
  private pending: Pattern | (() => Pattern);
  private allTargets: readonly Definition[] | undefined;
  private directTargets: readonly Definition[] | undefined;

  constructor(options: DefinitionOptions) {
    this.name = options.name;
    this.place = options.place;
    this.extent = options.extent;
    this.documentation = options.doc;
    this.imported = options.imported ?? false;
    this.json = options.json ?? false;
    this.isXml = this.imported && !this.json;
    this.pending = options.body;
    this.knownComponent = options.component ?? { kind: '', namespace: '', name: options.name };
  }

  get component(): Component {
    if (typeof this.knownComponent === 'function') this.knownComponent = this.knownComponent();
    return this.knownComponent;
  }

  get doc(): string | undefined {
    return typeof this.documentation === 'function' ? this.documentation() : this.documentation;
  }

  get body(): Pattern {
    if (typeof this.pending === 'function') this.pending = this.pending();
    return this.pending;
  }

  /** The definitions that it names, at any depth. */
  get dependencies(): readonly Definition[] {
    return (this.allTargets ??= targetsOf(this.body));
  }

  /** The definitions whose values it takes as they are: outside `[…]`, lists and substitutions. */
  get direct(): readonly Definition[] {
    return (this.directTargets ??= [...addDirectTargets(this.body, new Set())]);
  }
}

/** A use of the definition, placed at its name. */
export function referenceTo(target: Definition): Pattern {
  const { source, start, end } = target.place;
  return { kind: 'reference', source, start, end, target };
}

function addDirectTargets(pattern: Pattern, targets: Set<Definition>): Set<Definition> {
  switch (pattern.kind) {
    case 'reference':
      return targets.add(pattern.target);
    case 'element':
    case 'attribute':
    case 'list':
    case 'substitution':
      return targets;
    case 'repetition':
      return addDirectTargets(pattern.body, targets);
    default:
      partsOf(pattern).forEach((part) => addDirectTargets(part, targets));
      return targets;
  }
}

/** The definitions that a pattern names, each once, within the parts that pass `enter`. */
export function targetsOf(pattern: Pattern, enter?: (part: Pattern) => boolean): Definition[] {
  const targets = new Set<Definition>();
  walk(pattern, (part) => {
    if (part.kind === 'reference') targets.add(part.target);
    return enter?.(part);
  });
  return [...targets];
}

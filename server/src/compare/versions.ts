// Two versions of a schema to one verdict. Each direction is one inclusion: `backward` asks whether the old
// schema's documents fit the new one, `forward` the reverse, and the mode `full` asks both.
import { formatNotes } from '../schemas/json/format-notes';
import type { ImportOptions } from '../schemas/schema';
import type { Budget } from '../support/budget';
import { distinct } from '../support/collections';
import { locate, type Location } from '../support/source';
import { combine, compare, type Comparison, type Ignorable } from './comparison';
import type { Direction } from './breaks/reported';
import type { DocumentType } from './document-type';
import { areBothDtds, compareTypes, hasNoRoot } from './named-types';

export const MODES = ['backward', 'forward', 'full'] as const;

export type Side = 'old' | 'new';

/** Reads one version. It is called once for each direction, since how it is read depends on the other. */
export type Opener = (options: Omit<ImportOptions, 'files'>, root?: string) => DocumentType;

export interface Question {
  readonly mode?: (typeof MODES)[number];
  readonly root?: string;
  /** Compare the named types, even of a schema that has documents. */
  readonly types?: boolean;
  readonly ignore: readonly Ignorable[];
  /** Give each break its diagrams, which only the HTML report shows. */
  readonly diagrams?: boolean;
  /** Pairs of namespaces that count as one. */
  readonly namespaces: readonly Readonly<Record<Side, string>>[];
}

/** Plain data. */
export interface VersionComparison extends Comparison {
  readonly directions: readonly Direction[];
  /** The directions in which named types were compared, in place of documents. */
  readonly byTypes: readonly Direction[];
  readonly ignored: readonly Ignorable[];
  /** The faults that did not stop a schema from being read. */
  readonly warnings: readonly {
    readonly message: string;
    readonly location: Location;
    readonly side: Side;
  }[];
}

/** Each direction gets `budget` anew. */
export function compareVersions(
  open: Readonly<Record<Side, Opener>>,
  { mode = 'backward', root, types, namespaces, ignore, diagrams }: Question,
  budget: Budget,
  onActivity?: (activity: () => string) => void,
): VersionComparison {
  const directions: Direction[] = mode === 'full' ? ['backward', 'forward'] : [mode];
  const opened: Partial<Record<Side, DocumentType>> = {};
  const byTypes: Direction[] = [];

  const comparisons = directions.map((direction): Comparison => {
    const [from, to] = direction === 'backward' ? (['old', 'new'] as const) : (['new', 'old'] as const);
    // The consumer takes on the producer's namespaces, so that each document is valid under the producer as it stands.
    const renamed = new Map(namespaces.map((pair) => [pair[to], pair[from]]));
    const consumer = (opened[to] = open[to](
      renamed.size > 0 ? { renameNamespace: (uri) => renamed.get(uri) ?? uri } : {},
    ));
    const producer = (opened[from] = open[from]({ companion: consumer.schema }, root));
    onActivity?.(() => `looking for documents of the ${from} schema that the ${to} one refuses`);
    const decide = (left: DocumentType, right: DocumentType): Comparison =>
      compare(left, right, direction, budget.renewed(), ignore, diagrams);
    if (types ? areBothDtds(producer, consumer) : !hasNoRoot(producer)) return decide(producer, consumer);
    byTypes.push(direction);
    return compareTypes(producer, consumer, decide);
  });

  onActivity?.(() => 'looking for faults in the schemas');
  const combined = combine(comparisons);
  const schemas = (['old', 'new'] as const).flatMap((side) =>
    opened[side]?.schema ? { side, schema: opened[side].schema } : [],
  );
  return {
    ...combined,
    directions,
    byTypes,
    ignored: ignore,
    notes: distinct([
      ...combined.notes,
      ...schemas.flatMap(({ schema }) => schema.notes.map(({ message }) => message)),
      ...formatNotes(opened.old?.schema, opened.new?.schema),
    ]),
    // XML only advises a DTD to be deterministic, and finding out would double the time for a large one.
    warnings: schemas.flatMap(({ side, schema }) =>
      schema.format === 'dtd'
        ? []
        : schema.warnings().map(({ message, place }) => ({ side, message, location: locate(place) })),
    ),
  };
}

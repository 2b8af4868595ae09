import { expandedName, type Name, NameClass } from '../../../engine/algebra/names';
import { fail } from '../../../support/schema-error';
import type { Place } from '../../../support/source';
import { code } from '../../../support/wording';
import type { XmlElement } from '../../../xml/tree';
import { placeOf, setting } from '../nodes';
import type { SchemaSet } from '../schema-set';

/** One alternative of a selector or field. */
export interface Path {
  /** It starts with `.//`. */
  readonly anyDepth: boolean;
  readonly steps: readonly NameClass[];
  readonly attribute?: NameClass;
}

export interface XPath {
  readonly written: string;
  readonly place: Place;
  readonly paths: readonly Path[];
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_.·-]*`;
const STEP = new RegExp(`^(@ ?|attribute ?:: ?|child ?:: ?)?(?:(${NAME}):)?(\\*|${NAME})$`, 'u');
const ANY_DEPTH = /^ ?\. ?\/\//;

/** Reads the small part of XPath that an `xs:selector` or `xs:field` may use. */
export function readXPath(set: SchemaSet, node: XmlElement): XPath {
  const written = setting(node, 'xpath') ?? '';
  const place = placeOf(node, 'xpath');
  const isField = node.local === 'field';
  const refuse = (): never =>
    fail(
      `${code(written)} cannot be a ${node.local}. Write names or \`*\` joined by \`/\`, perhaps after \`.//\`` +
        `${isField ? ' and before `@name`' : ''}, with \`|\` between alternatives.`,
      place,
    );
  const namesOf = (prefix: string | undefined, local: string): NameClass => {
    if (!prefix) return local === '*' ? NameClass.ANY : NameClass.of(local);
    const namespace = set.rename(set.namespaceAt(node, prefix, place));
    return local === '*' ? NameClass.inNamespace(namespace) : NameClass.of(expandedName(namespace, local));
  };
  const paths = written.split('|').map((text): Path => {
    const steps: NameClass[] = [];
    let attribute: NameClass | undefined;
    for (const step of text.replace(ANY_DEPTH, '').split('/')) {
      if (attribute) refuse();
      if (step.trim() === '.') continue;
      const [, axis = 'child', prefix, local] = STEP.exec(step.trim()) ?? refuse();
      if (axis.startsWith('child')) steps.push(namesOf(prefix, local));
      else attribute = isField ? namesOf(prefix, local) : refuse();
    }
    return { anyDepth: ANY_DEPTH.test(text), steps, attribute };
  });
  return { written, place, paths };
}

/** Whether the path leads to the last of the open elements from the one that is `distance` above it. */
export function leadsHere(
  { anyDepth, steps }: Path,
  open: readonly { name: Name }[],
  distance: number,
): boolean {
  if (anyDepth ? distance < steps.length : distance !== steps.length) return false;
  return steps.every((names, i) => names.has(open[open.length - steps.length + i].name));
}

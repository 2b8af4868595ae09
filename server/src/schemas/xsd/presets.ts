import { type Datatype, whyNot } from '../../engine/atoms/datatype';
import { quoted } from '../../engine/atoms/datatype-model';
import { tokensOf } from '../../engine/atoms/whitespace';
import { fail } from '../../support/schema-error';
import type { XmlElement } from '../../xml/tree';
import type { Preset } from './components';
import type { SchemaSet } from './schema-set';

export function readPreset(set: SchemaSet, node: XmlElement): Preset | undefined {
  const [fallback, fixed] = [node.attribute('default'), node.attribute('fixed')];
  if (fallback && fixed) fail('A declaration cannot have both `default` and `fixed`. Keep one.', fixed);
  const place = fallback ?? fixed;
  return place && { text: place.value, fixed: place === fixed, context: set.contextOf(node), place };
}

export function checkPreset({ text, fixed, context, place }: Preset, datatype: Datatype): void {
  const reason = whyNot(datatype, text, context);
  if (reason) fail(`The ${fixed ? 'fixed' : 'default'} value cannot be ${quoted(text)}: ${reason}.`, place);
}

/** Equal for presets that mean the same to every type. A QName also depends on the namespace of its prefix. */
export function identityOf({ text, fixed, context }: Preset): string {
  const namespaces = tokensOf(text).map((word) => context.namespaceOf(/^[^:]*(?=:)/.exec(word)?.[0] ?? ''));
  return JSON.stringify([fixed, text, namespaces]);
}

import { whyNot } from '../../engine/atoms/datatype';
import { derive } from '../../engine/atoms/facets';
import type { Definition } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { data, ignored, join, reference } from '../build';
import { define, literal, notEmpty, nothing } from './build';
import type { Preset, SimpleType, Type, TypeUse } from './components';

const definitions = new WeakMap<SimpleType, Definition>();

export function isBuiltIn({ node }: Type): boolean {
  return node.parent === undefined;
}

export function isUntyped(type: Type): boolean {
  if (type.kind === 'complex') return !type.text;
  const { space, item, members } = type.datatype;
  return !space && !item && !members;
}

export function simpleDefinition(type: SimpleType): Definition {
  const { label, node, datatype } = type;
  return cached(definitions, type, () => define(label, node, () => data(datatype, label, node)));
}

/** The texts that may be written as a value. */
export function valuePattern({ type, place }: TypeUse<SimpleType>, preset?: Preset): Pattern {
  if (preset?.fixed) {
    const only = derive(type.datatype, [
      { name: 'enumeration', value: preset.text, context: preset.context },
    ]);
    return data(only, JSON.stringify(preset.text), preset.place);
  }
  return type.name && !isBuiltIn(type)
    ? reference(simpleDefinition(type), place)
    : data(type.datatype, type.label, place);
}

/** An empty element stands for its default or fixed value, which a type named by `xsi:type` may refuse. */
export function elementText(use: TypeUse<SimpleType>, preset: Preset): Pattern {
  const { datatype } = use.type;
  if (!whyNot(datatype, preset.text, preset.context)) {
    // No other spelling equals the string, and validators disagree on whether its own does.
    const isForeign = preset.untyped && datatype.space !== 'string' && !isUntyped(use.type);
    const value = isForeign ? ignored(literal(preset.text, preset.place)) : valuePattern(use, preset);
    return join('union', [value, nothing(preset.place)], use.place);
  }
  if (preset.fixed) return join('union', [], preset.place);
  if (whyNot(datatype, '')) return valuePattern(use);
  return notEmpty(valuePattern(use), preset.place);
}

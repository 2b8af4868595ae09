import {
  expandedName,
  type Name,
  type NameClass,
  XSI_NAMESPACE,
  XSI_TYPE,
} from '../../../engine/algebra/names';
import type { TextContext } from '../../../engine/atoms/atom';
import { builtinDatatype, type Datatype, whyNot } from '../../../engine/atoms/datatype';
import { valueOf } from '../../../engine/atoms/spellings';
import type { Range } from '../../../support/source';
import type { WatchedAttribute } from '../../watcher';
import { type Components, type ElementDeclaration, textTypeOf, type Type } from '../components';

const XSI_NIL = expandedName(XSI_NAMESPACE, 'nil');

/** The value of a field. */
export interface FieldValue {
  readonly written: string;
  /** The attribute or element that has it. */
  readonly range: Range | undefined;
  /** Equal for equal values, however they are spelled. Undefined for a text that its type refuses. */
  readonly identity: string | undefined;
}

function fieldValue(datatype: Datatype, written: string, context: TextContext, range?: Range): FieldValue {
  const valid = !whyNot(datatype, written, context);
  return {
    written,
    range,
    identity: valid ? JSON.stringify(valueOf(datatype, written, context)) : undefined,
  };
}

/** An element of a document, with its values as the schema types them. Defaults count as values. */
export class TypedElement {
  private readonly type: Type;

  constructor(
    private readonly components: Components,
    readonly declaration: ElementDeclaration | undefined,
    private readonly attributes: readonly WatchedAttribute[],
    private readonly context: TextContext,
  ) {
    const [local, prefix = ''] = this.written(XSI_TYPE)?.split(':').reverse() ?? [];
    const named = local
      ? components.types.get(expandedName(context.namespaceOf(prefix) ?? '', local))
      : undefined;
    this.type = named ?? declaration?.typed().type ?? components.anyType;
  }

  get holdsOnlyText(): boolean {
    return textTypeOf(this.type) !== undefined;
  }

  attributeValues(names: NameClass): FieldValue[] {
    const { uses, wildcard } = this.type.kind === 'complex' ? this.type.attributes : {};
    const globals = wildcard?.process === 'skip' ? undefined : this.components.attributes;
    const values = this.attributes
      .filter(({ name }) => names.has(name))
      .map(({ name, value, start, end }) => {
        const datatype = (uses?.get(name) ?? globals?.get(name))?.typed.type.datatype;
        return fieldValue(datatype ?? (builtinDatatype('string') as Datatype), value, this.context, {
          start,
          end,
        });
      });
    for (const { name, preset, typed } of uses?.values() ?? []) {
      if (preset && names.has(name) && this.written(name) === undefined)
        values.push(fieldValue(typed.type.datatype, preset.text, preset.context));
    }
    return values;
  }

  /** Undefined if it is nil, or may hold elements. */
  textValue(text: string, { start, end }: Range): FieldValue | undefined {
    const datatype = textTypeOf(this.type)?.datatype;
    if (!datatype || ['true', '1'].includes(this.written(XSI_NIL) ?? '')) return undefined;
    const preset = text === '' ? this.declaration?.preset : undefined;
    return fieldValue(datatype, preset?.text ?? text, preset?.context ?? this.context, { start, end });
  }

  private written(name: Name): string | undefined {
    return this.attributes.find((attribute) => attribute.name === name)?.value.trim();
  }
}

import { signatureOf } from '../hedge/names/generic';
import type { Module } from '../hedge/names/module';
import type { Range } from '../support/source';
import { argumentAt } from './completion-site';

export interface Signature {
  /** As in `Pair<A, B>`. */
  readonly label: string;
  readonly doc?: string;
  /** Where each parameter stands in the label. */
  readonly parameters: readonly Range[];
  /** The index of the argument that is being written. */
  readonly active: number;
}

/** The parameters of the innermost generic whose arguments hold the offset. */
export function signatureAt(module: Module, offset: number): Signature | undefined {
  const argument = argumentAt(module, offset);
  if (!argument) return undefined;
  const { generic, index } = argument;
  const label = signatureOf(generic);
  let end = label.indexOf('<');
  const parameters = generic.parameters.map(({ text }) => {
    const start = label.indexOf(text, end);
    end = start + text.length;
    return { start, end };
  });
  return { label, doc: generic.template.doc, parameters, active: index };
}

import type { Module } from '../hedge/names/module';
import { lineEndOf } from '../hedge/syntax/format/format';
import { isName } from '../hedge/syntax/names';
import { tokenize } from '../hedge/syntax/tokenize';
import { childrenOf, type Declaration, type Expression, expressionsOf } from '../hedge/syntax/tree';
import { isXml } from '../model/pattern';
import type { Fix } from '../support/diagnostic';
import type { Range, Source } from '../support/source';
import { declarationAt } from './node-at';
import {
  checkedEdits,
  freshNames,
  isBareUseOf,
  parametersOf,
  partsOf,
  setApart,
  startOfComments,
} from './rewriting';

/** Gives the selected type a name, declared just above. The selection is an expression, or a run of operands of one. */
export function extractType(module: Module, selection: Range): Fix | undefined {
  const { source, tree } = module;
  const range = trimmed(source, selection);
  const declaration = range && declarationAt(tree, range.start);
  if (!declaration || declaration.broken) return undefined;
  const selected = selectedIn(declaration, range);
  if (!selected || changesXmlReading(module, declaration, range, selected)) return undefined;
  const parameters = parametersOf(tree, declaration);
  if (selected.flatMap((each) => partsOf(each)).some((part) => isBareUseOf(parameters, part)))
    return undefined;

  const name = freshNames(source.text)(nameFor(selected));
  const written = source.slice(range);
  const isGroup = selected.length === 1 && selected[0].kind === 'group';
  const body = isGroup && !/\/[/*]/.test(written) ? written.slice(1, -1).trim() : written;
  const above = startOfComments(tree, declaration);
  const edits = checkedEdits(module, [
    { start: above, end: above, text: `type ${name} = ${body}${lineEndOf(source)}` },
    setApart(source, range, name),
  ]);
  return edits && { title: `Extract to type ${name}`, edits };
}

/** Without the blanks, comments and parting marks that a hand selects along with a type. */
function trimmed(source: Source, selection: Range): Range | undefined {
  const tokens = tokenize(source.slice(selection)).filter(
    ({ kind }) => !['comment', ',', '|', ';'].includes(kind),
  );
  const last = tokens.at(-1);
  return last && { start: selection.start + tokens[0].start, end: selection.start + last.end };
}

function selectedIn(declaration: Declaration, { start, end }: Range): readonly Expression[] | undefined {
  for (const part of expressionsOf(declaration).flatMap((each) => partsOf(each))) {
    if (part.start === start && part.end === end) return [part];
    if (!('operands' in part)) continue;
    const first = part.operands.findIndex((operand) => operand.start === start);
    const last = part.operands.findIndex((operand) => operand.end === end);
    // The `B - C` of `A - B - C` is no part of it.
    const regroups = first > 0 && (part.kind === 'difference' || part.kind === 'after');
    if (first >= 0 && first < last && !regroups) return part.operands.slice(first, last + 1);
  }
  return undefined;
}

/** How a type is read as XML depends in three ways on what is written together. */
function changesXmlReading(
  module: Module,
  declaration: Declaration,
  range: Range,
  selected: readonly Expression[],
): boolean {
  const marksXml = (part: Expression): boolean => isXml(module.patternOf(part));
  const hasXml = selected.some(marksXml);
  // The atoms at the edge of an XML type are text, which cannot form a list with the atoms beside it.
  const exposesValues = (part: Expression): boolean =>
    part.kind === 'reference' || part.kind === 'literal'
      ? !marksXml(part)
      : !['element', 'attribute', 'xml', 'list'].includes(part.kind) && childrenOf(part).some(exposesValues);
  if (hasXml && selected.some(exposesValues)) return true;
  return expressionsOf(declaration)
    .flatMap((each) => partsOf(each))
    .some((part) => {
      if (!('operands' in part) || part.kind === 'sequence' || part.kind === 'union') return false;
      const surrounds =
        part.start <= range.start && range.end <= part.end && part.end - part.start > range.end - range.start;
      if (!surrounds) return false;
      // `*[T] - b[any]` is one element with fewer names only when it is written out.
      if (module.patternOf(part).kind !== part.kind) return true;
      // One XML operand makes the whole an operation on documents, where the selection alone would be one on values.
      return selected.length > 1 && part.operands.includes(selected[0]) && !hasXml && marksXml(part);
    });
}

function nameFor([only, ...others]: readonly Expression[]): string {
  const local = others.length === 0 && only.kind === 'element' ? only.name.local : undefined;
  const name = local?.replace(/(?:^|[-._]+)(.)/gu, (_, letter: string) => letter.toUpperCase());
  return name && isName(name) ? name : 'NewType';
}

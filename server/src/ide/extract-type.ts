import type { Module } from '../hedge/names/module';
import { lineEndOf } from '../hedge/syntax/format/format';
import { isName } from '../hedge/syntax/names';
import { tokenize } from '../hedge/syntax/tokenize';
import { type Declaration, type Expression, expressionsOf } from '../hedge/syntax/tree';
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
  if (!selected) return undefined;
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

function nameFor([only, ...others]: readonly Expression[]): string {
  const local = others.length === 0 && only.kind === 'element' ? only.name.local : undefined;
  const name = local?.replace(/(?:^|[-._]+)(.)/gu, (_, letter: string) => letter.toUpperCase());
  return name && isName(name) ? name : 'NewType';
}

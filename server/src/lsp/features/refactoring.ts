import * as lsp from 'vscode-languageserver/node';
import { extractType } from '../../ide/extract-type';
import { importsAfterMoves } from '../../ide/import-paths';
import { inlineType } from '../../ide/inline-type';
import type { Fix } from '../../support/diagnostic';
import { pathOf } from '../uris';
import { type Context, offsetsOf } from './context';

const { RefactorExtract, RefactorInline } = lsp.CodeActionKind;

export const REFACTORING_KINDS = [RefactorExtract, RefactorInline];

export const FILE_OPERATIONS: lsp.FileOperationOptions = {
  willRename: {
    filters: [
      {
        scheme: 'file',
        pattern: {
          glob: '**/*.{hedge,dtd,xsd,wsdl,rng,rnc,json}',
          matches: 'file',
          options: { ignoreCase: true },
        },
      },
      { scheme: 'file', pattern: { glob: '**', matches: 'folder' } },
    ],
  },
};

export function serveFileMoves(context: Context): void {
  context.connection.workspace.onWillRenameFiles(({ files }) => {
    const bare = (uri: string): string => pathOf(uri.replace(/\/$/, ''));
    const moves = files.map(({ oldUri, newUri }) => ({ from: bare(oldUri), to: bare(newUri) }));
    const edits = importsAfterMoves(context.session, moves);
    return edits.length > 0 ? context.workspaceEdit(edits) : null;
  });
}

/** Kinds form a tree: `refactor` asks for `refactor.inline` too. */
export function isAskedFor(kind: string, { only }: lsp.CodeActionContext): boolean {
  return !only || only.some((each) => each === '' || `${kind}.`.startsWith(`${each}.`));
}

export function refactorings(context: Context, params: lsp.CodeActionParams): lsp.CodeAction[] {
  const { session } = context;
  // An editor asks by itself at each move of the cursor, and inlining may read the whole project.
  const inlines =
    isAskedFor(RefactorInline, params.context) &&
    params.context.triggerKind !== lsp.CodeActionTriggerKind.Automatic;
  if (inlines) session.pollDisk();
  const module = session.module(pathOf(params.textDocument.uri));
  if (!module) return [];
  const selection = offsetsOf(module.source, params.range);
  const action = (kind: string, fix: Fix | undefined): lsp.CodeAction[] =>
    fix ? [{ title: fix.title, kind, edit: context.workspaceEdit(fix.edits) }] : [];
  return [
    ...(isAskedFor(RefactorExtract, params.context)
      ? action(RefactorExtract, extractType(module, selection))
      : []),
    ...(inlines ? action(RefactorInline, inlineType(session, module, selection.start)) : []),
  ];
}

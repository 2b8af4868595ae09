import * as lsp from 'vscode-languageserver/node';
import { formattingChanges } from '../../hedge/syntax/format/format';
import { quickFixes } from '../../ide/quick-fixes';
import { type Refusal, rename, renameableAt } from '../../ide/rename';
import { rangeOf } from '../translator';
import { type Context, offsetsOf } from './context';

/** The protocol lets a server announce these options only to a client that knows them. */
export function serveEditing(
  context: Context,
): (client: lsp.TextDocumentClientCapabilities) => lsp.ServerCapabilities {
  serveRename(context);
  serveQuickFixes(context);
  serveFormatting(context);
  return ({ rename, codeAction }) => ({
    renameProvider: rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: codeAction?.codeActionLiteralSupport && {
      codeActionKinds: [lsp.CodeActionKind.QuickFix],
    },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
  });
}

function unlessRefused<T extends object>(outcome: T | Refusal): T {
  if ('refusal' in outcome) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, outcome.refusal);
  return outcome;
}

function serveRename(context: Context): void {
  context.connection.onPrepareRename(
    context.atCursor((module, offset) => {
      const { location, entity } = unlessRefused(renameableAt(module, offset));
      return { range: rangeOf(location), placeholder: entity.name };
    }),
  );
  context.connection.onRenameRequest(
    context.acrossFiles((module, offset, { newName }: lsp.RenameParams) =>
      context.workspaceEdit(unlessRefused(rename(context.session, module, offset, newName.trim()))),
    ),
  );
}

function serveQuickFixes(context: Context): void {
  const { connection, session, translator } = context;
  const ofModule = context.inDocument((module, { range }: lsp.CodeActionParams) => {
    const lines = { line: range.start.line + 1, endLine: range.end.line + 1 };
    const fixes = quickFixes(module, lines, session.results(module.path));
    // With several errors on a line, the cursor picks one.
    const pointedAt = fixes.filter(({ diagnostic }) => overlap(rangeOf(diagnostic.location), range));
    return (pointedAt.length > 0 ? pointedAt : fixes).map(({ title, edits, diagnostic, preferred }) => ({
      title,
      kind: lsp.CodeActionKind.QuickFix,
      diagnostics: [translator.diagnostic(diagnostic)],
      isPreferred: preferred,
      edit: context.workspaceEdit(edits),
    }));
  });
  connection.onCodeAction((params) => {
    const { only } = params.context;
    if (only && !only.includes(lsp.CodeActionKind.QuickFix) && !only.includes(lsp.CodeActionKind.Empty))
      return [];
    return ofModule(params) ?? context.schemas.quickFixes(params);
  });
}

function overlap(a: lsp.Range, b: lsp.Range): boolean {
  const inOrder = (first: lsp.Position, second: lsp.Position): boolean =>
    (first.line - second.line || first.character - second.character) <= 0;
  return inOrder(a.start, b.end) && inOrder(b.start, a.end);
}

function serveFormatting(context: Context): void {
  const edits = context.inDocument(
    ({ source, tree }, { range }: lsp.DocumentFormattingParams & { range?: lsp.Range }) => {
      const within = range && offsetsOf(source, range);
      return formattingChanges(tree)
        .filter(({ start, end }) => !within || (start < within.end && within.start < end))
        .map((change) => ({ range: rangeOf(source.locate(change)), newText: change.text }));
    },
  );
  context.connection.onDocumentFormatting(edits);
  context.connection.onDocumentRangeFormatting(edits);
}

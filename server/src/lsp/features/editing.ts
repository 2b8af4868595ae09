import * as lsp from 'vscode-languageserver/node';
import { formattingChanges } from '../../hedge/syntax/format/format';
import { type Indentation, TWO_SPACES } from '../../hedge/syntax/format/layout';
import { quickFixes } from '../../ide/quick-fixes';
import { type Refusal, rename, renameableAt } from '../../ide/rename';
import { rangeOf } from '../translator';
import { type Context, offsetsOf } from './context';
import { isAskedFor, REFACTORING_KINDS, refactorings, serveFileMoves } from './refactoring';

const WIDEST_INDENT = 32;

/** The protocol lets a server announce these options only to a client that knows them. */
export function serveEditing(
  context: Context,
): (client: lsp.TextDocumentClientCapabilities) => lsp.ServerCapabilities {
  serveRename(context);
  serveFileMoves(context);
  serveCodeActions(context);
  serveFormatting(context);
  return ({ rename, codeAction }) => ({
    renameProvider: rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: codeAction?.codeActionLiteralSupport && {
      codeActionKinds: [lsp.CodeActionKind.QuickFix, ...REFACTORING_KINDS],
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

function serveCodeActions(context: Context): void {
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
      isPreferred: context.client.codeAction?.isPreferredSupport ? preferred : undefined,
      edit: context.workspaceEdit(edits),
    }));
  });
  connection.onCodeAction((params) => {
    // First, since it takes in changes on disk.
    const rewrites = refactorings(context, params);
    if (!isAskedFor(lsp.CodeActionKind.QuickFix, params.context)) return rewrites;
    const fixes = ofModule(params) ?? context.schemas.quickFixes(params);
    return fixes && [...fixes, ...rewrites];
  });
}

function overlap(a: lsp.Range, b: lsp.Range): boolean {
  const inOrder = (first: lsp.Position, second: lsp.Position): boolean =>
    (first.line - second.line || first.character - second.character) <= 0;
  return inOrder(a.start, b.end) && inOrder(b.start, a.end);
}

function indentationOf(options: Partial<lsp.FormattingOptions> | undefined): Indentation {
  const { tabSize = 0, insertSpaces } = options ?? {};
  const isUsable = Number.isInteger(tabSize) && tabSize > 0 && tabSize <= WIDEST_INDENT;
  return { width: isUsable ? tabSize : TWO_SPACES.width, tabs: insertSpaces === false };
}

function serveFormatting(context: Context): void {
  const edits = context.inDocument(
    ({ source, tree }, { range, options }: lsp.DocumentFormattingParams & { range?: lsp.Range }) => {
      const within = range && offsetsOf(source, range);
      return formattingChanges(tree, indentationOf(options))
        .filter(({ start, end }) => !within || (start < within.end && within.start < end))
        .map((change) => ({ range: rangeOf(source.locate(change)), newText: change.text }));
    },
  );
  context.connection.onDocumentFormatting(edits);
  context.connection.onDocumentRangeFormatting(edits);
}

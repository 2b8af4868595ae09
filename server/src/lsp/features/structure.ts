import * as lsp from 'vscode-languageserver/node';
import { foldsOf } from '../../ide/folding';
import { type SemanticToken, semanticTokens } from '../../ide/semantic-tokens';
import { type DeclaredSymbol, documentSymbols, workspaceSymbols } from '../../ide/symbols';
import { rangeOf } from '../translator';
import { type Context, offsetsOf } from './context';

/** Only kinds that the first version of the protocol had, which every client knows. */
const SYMBOL_KINDS: Record<DeclaredSymbol['kind'], lsp.SymbolKind> = {
  type: lsp.SymbolKind.Interface,
  primitive: lsp.SymbolKind.Constant,
  import: lsp.SymbolKind.Module,
  namespace: lsp.SymbolKind.Namespace,
  assert: lsp.SymbolKind.Boolean,
};

const LEGEND = {
  tokenTypes: ['type', 'enumMember', 'namespace', 'typeParameter'],
  tokenModifiers: ['declaration', 'defaultLibrary'],
};
/** Indexes into the legend. */
const TOKEN_TYPES: Record<SemanticToken['kind'], number> = {
  type: 0,
  builtin: 0,
  primitive: 1,
  import: 2,
  prefix: 2,
  parameter: 3,
};
const DECLARATION = 1;
const DEFAULT_LIBRARY = 2;

export function serveStructure(context: Context): lsp.ServerCapabilities {
  const { connection, session } = context;
  const flat = ({ name, kind, location }: DeclaredSymbol): lsp.SymbolInformation => ({
    name,
    kind: SYMBOL_KINDS[kind],
    location: context.location(location),
  });
  connection.onDocumentSymbol(
    context.inDocument((module) =>
      context.client.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? documentSymbols(module).map(outlineEntry)
        : documentSymbols(module).map(flat),
    ),
  );
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(session, query).map(flat));
  connection.onFoldingRanges(
    context.inDocument(({ tree }) =>
      foldsOf(tree)
        .slice(0, context.client.foldingRange?.rangeLimit)
        .map(({ line, endLine, kind }) => ({ startLine: line - 1, endLine: endLine - 1, kind })),
    ),
  );
  const encoded = context.inDocument((module, { range }: lsp.SemanticTokensParams & { range?: lsp.Range }) =>
    encode(semanticTokens(module, range && offsetsOf(module.source, range))),
  );
  connection.languages.semanticTokens.on((params) => encoded(params) ?? { data: [] });
  connection.languages.semanticTokens.onRange((params) => encoded(params) ?? { data: [] });
  return {
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true, range: true },
  };
}

function outlineEntry({ name, detail, kind, extent, location }: DeclaredSymbol): lsp.DocumentSymbol {
  return {
    name,
    detail,
    kind: SYMBOL_KINDS[kind],
    range: rangeOf(extent),
    selectionRange: rangeOf(location),
  };
}

function encode(tokens: readonly SemanticToken[]): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { line, column, length, kind, declares } of tokens) {
    const modifiers = declares ? DECLARATION : kind === 'builtin' ? DEFAULT_LIBRARY : 0;
    builder.push(line - 1, column - 1, length, TOKEN_TYPES[kind], modifiers);
  }
  return { data: builder.build().data };
}

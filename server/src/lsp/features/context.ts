import type * as lsp from 'vscode-languageserver/node';
import type { Module } from '../../hedge/names/module';
import { append } from '../../support/collections';
import type { Edit } from '../../support/diagnostic';
import type { Location, Range, Source } from '../../support/source';
import type { SchemaFeatures } from '../schemas/features';
import type { Session } from '../session';
import { offsetOf, rangeOf, type Translator } from '../translator';
import { type OpenUris, pathOf } from '../uris';

interface AboutDocument {
  readonly textDocument: lsp.TextDocumentIdentifier;
}

export function offsetsOf(source: Source, { start, end }: lsp.Range): Range {
  return { start: offsetOf(source, start), end: offsetOf(source, end) };
}

/** What the handlers of all features share. */
export class Context {
  constructor(
    readonly connection: lsp.Connection,
    readonly session: Session,
    readonly translator: Translator,
    readonly uris: OpenUris,
    readonly schemas: SchemaFeatures,
  ) {}

  get client(): lsp.TextDocumentClientCapabilities {
    return this.translator.capabilities.textDocument ?? {};
  }

  /** A handler that answers null for a document that cannot be read. */
  inDocument<P extends AboutDocument, R>(
    answer: (module: Module, params: P) => R | undefined,
  ): (params: P) => R | null {
    return (params) => {
      const module = this.session.module(pathOf(params.textDocument.uri));
      return (module && answer(module, params)) ?? null;
    };
  }

  atCursor<P extends lsp.TextDocumentPositionParams, R>(
    answer: (module: Module, offset: number, params: P) => R | undefined,
  ): (params: P) => R | null {
    return this.inDocument((module, params: P) =>
      answer(module, offsetOf(module.source, params.position), params),
    );
  }

  /** Like `atCursor`, but changes on disk are taken in first, so that all files are seen in one state. */
  acrossFiles<P extends lsp.TextDocumentPositionParams, R>(
    answer: (module: Module, offset: number, params: P) => R | undefined,
  ): (params: P) => R | null {
    const handler = this.atCursor(answer);
    return (params) => {
      this.session.pollDisk();
      return handler(params);
    };
  }

  location(location: Location): lsp.Location {
    return { uri: this.uris.uriOf(location.path), range: rangeOf(location) };
  }

  /** With versions where the client takes them, so that it refuses an edit to a text that has changed since. */
  workspaceEdit(edits: readonly Edit[]): lsp.WorkspaceEdit {
    const byPath = new Map<string, lsp.TextEdit[]>();
    for (const { location, text } of edits)
      append(byPath, location.path, { range: rangeOf(location), newText: text });
    if (this.translator.capabilities.workspace?.workspaceEdit?.documentChanges) {
      const documentChanges = [...byPath].map(([path, each]) => ({
        textDocument: { uri: this.uris.uriOf(path), version: this.uris.versionOf(path) },
        edits: each,
      }));
      return { documentChanges };
    }
    return { changes: Object.fromEntries([...byPath].map(([path, each]) => [this.uris.uriOf(path), each])) };
  }
}

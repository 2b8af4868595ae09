import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import {
  type Completion,
  completionsAt,
  documentationOf,
  type FolderLister,
  type DocumentedName,
} from '../../ide/completion';
import { foreignNamesAt } from '../../ide/import-completion';
import { toMarkdown, toPlainText } from '../../ide/markup';
import { rangeOf } from '../translator';
import type { Context } from './context';

const ITEM_KINDS: Record<Completion['kind'], lsp.CompletionItemKind> = {
  type: lsp.CompletionItemKind.Interface,
  parameter: lsp.CompletionItemKind.TypeParameter,
  primitive: lsp.CompletionItemKind.Value,
  builtin: lsp.CompletionItemKind.Class,
  import: lsp.CompletionItemKind.Module,
  prefix: lsp.CompletionItemKind.Module,
  keyword: lsp.CompletionItemKind.Keyword,
  facet: lsp.CompletionItemKind.Property,
  file: lsp.CompletionItemKind.File,
  folder: lsp.CompletionItemKind.Folder,
};
const SUGGEST_AGAIN: lsp.Command = { title: 'Suggest', command: 'editor.action.triggerSuggest' };

export function serveCompletion(context: Context): lsp.ServerCapabilities {
  const { connection, session, uris } = context;
  /** Only the latest list is on screen, so its items need not each carry their file. */
  let latestPath = '';

  connection.onCompletion(
    context.atCursor((module, offset, params: lsp.CompletionParams) => {
      const found = completionsAt(module, offset, listerBeside(module.path));
      const unasked = params.context?.triggerKind === lsp.CompletionTriggerKind.TriggerCharacter;
      if (!found || (unasked && !found.prompted)) return undefined;
      latestPath = module.path;
      const range = rangeOf(found.location);
      // The command is VS Code's own. Of the clients, only it reads Markdown with `marked`.
      const canSuggestAgain = context.translator.capabilities.general?.markdown?.parser === 'marked';
      // A client that lists no kinds knows those of the first protocol, which had no folder.
      const knowsFolders = context.client.completion?.completionItemKind?.valueSet !== undefined;
      const digits = `${found.items.length}`.length;
      const inScope = found.items.map(({ label, kind, text, detail, documented, continues }, index) => ({
        label,
        kind: ITEM_KINDS[kind === 'folder' && !knowsFolders ? 'file' : kind],
        detail,
        sortText: `${index}`.padStart(digits, '0'),
        textEdit: { range, newText: text ?? label },
        command: continues && canSuggestAgain ? SUGGEST_AGAIN : undefined,
        data: documented,
      }));
      const { names, isIncomplete } = foreignNamesAt(session, module, offset);
      const foreign = names.map(({ name, kind, text, detail, doc, edit }) => ({
        label: name,
        kind: ITEM_KINDS[kind],
        detail,
        documentation: doc,
        labelDetails: context.client.completion?.completionItem?.labelDetailsSupport
          ? { description: text }
          : undefined,
        sortText: `${'9'.repeat(digits + 1)}${name}`,
        textEdit: { range, newText: text },
        additionalTextEdits: edit && [{ range: rangeOf(edit.location), newText: edit.text }],
      }));
      const items = [...inScope, ...foreign];
      return isIncomplete ? { isIncomplete, items } : items;
    }),
  );

  connection.onCompletionResolve((item) => {
    const documented = item.data as DocumentedName | undefined;
    const module = documented && session.module(latestPath);
    const blocks = module ? documentationOf(module, documented) : [];
    if (blocks.length === 0) return item;
    const [kind] = context.client.completion?.completionItem?.documentationFormat ?? [];
    const documentation =
      kind === lsp.MarkupKind.Markdown
        ? { kind, value: toMarkdown(blocks, ({ path }) => uris.uriOf(path)) }
        : toPlainText(blocks);
    return { ...item, documentation };
  });
  return { completionProvider: { resolveProvider: true, triggerCharacters: [':', '"', '/', '('] } };
}

/** A folder that cannot be listed has nothing to offer. A file cannot import itself. */
function listerBeside(file: string): FolderLister {
  return (written) => {
    if (!isAbsolute(file)) return [];
    const folder = resolve(dirname(file), written);
    try {
      return readdirSync(folder, { withFileTypes: true })
        .filter(({ name }) => folder !== dirname(file) || name !== basename(file))
        .map((entry) => {
          const stats = entry.isSymbolicLink()
            ? statSync(join(folder, entry.name), { throwIfNoEntry: false })
            : entry;
          return { name: entry.name, isFolder: stats?.isDirectory() ?? false };
        });
    } catch {
      return [];
    }
  };
}

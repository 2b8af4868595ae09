import { writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { acceptEdits, edited, newProjectText, type SchemaBreak } from '../../project/accept-edits';
import { findProjectFile, PROJECT_FILE } from '../../project/project-file';
import { append } from '../../support/collections';
import { diskHost } from '../../system/disk';
import { rewrite } from '../../system/rewrite';
import type { Context } from '../features/context';
import { rangeOf } from '../translator';

export function refusal(message: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, message);
}

/** Records the break for each schema that shows it in this file. Throws `ResponseError`. */
export async function acceptBreak(context: Context, path: string, id: string, reason: string): Promise<void> {
  const { watch, settings } = context.schemas;
  const host = { ...diskHost, read: (file: string) => watch.host.read(file) };
  const byProject = new Map<string, SchemaBreak[]>();
  for (const { mark, targets } of watch.marksIn(path)) {
    if (mark.found?.id !== id) continue;
    for (const { schema, path: file } of targets) {
      const folder =
        findProjectFile(dirname(file), host)?.folder ??
        settings.folders.find((each) => file.startsWith(each + sep)) ??
        dirname(file);
      append(byProject, folder, { schema, found: mark.found });
    }
  }
  if (byProject.size === 0) throw refusal(`This file no longer has the break ${id}.`);
  for (const [folder, breaks] of byProject) {
    const project = findProjectFile(folder, host);
    if (!project) {
      const file = join(folder, PROJECT_FILE);
      await create(context, file, newProjectText(file, breaks, reason));
      continue;
    }
    const [error] = project.errors;
    if (error)
      throw refusal(`First correct line ${error.location.line} of ${PROJECT_FILE}: ${error.message}`);
    const edits = acceptEdits(project, breaks, reason);
    if (context.translator.capabilities.workspace?.applyEdit)
      await apply(context, context.workspaceEdit(edits));
    else rewrite(project.source, edited(project.source, edits));
  }
  watch.poll();
}

async function create(context: Context, path: string, text: string): Promise<void> {
  const { applyEdit, workspaceEdit } = context.translator.capabilities.workspace ?? {};
  if (!applyEdit || !workspaceEdit?.resourceOperations?.includes('create'))
    return writeFileSync(path, text, { flag: 'wx' });
  const uri = URI.file(path).toString();
  const range = rangeOf({ path, line: 1, column: 1, endLine: 1, endColumn: 1 });
  const edits = [{ range, newText: text }];
  await apply(context, {
    documentChanges: [
      { kind: 'create', uri },
      { textDocument: { uri, version: null }, edits },
    ],
  });
}

async function apply({ connection }: Context, edit: lsp.WorkspaceEdit): Promise<void> {
  const { applied, failureReason } = await connection.workspace.applyEdit({ label: 'Accept a break', edit });
  if (!applied) throw refusal(`The editor did not change ${PROJECT_FILE}. ${failureReason ?? ''}`.trim());
}

import { readFile } from 'node:fs/promises';
import { type Uri, window, workspace } from 'vscode';
import { namesMetaschema } from '../../server/src/ide/schemas/metaschema';
import { showReport } from './reports';
import { DATA_EXTENSIONS, SCHEMA_EXTENSIONS, type Server } from './server';

/** Each is read to see whether it is a schema. The others are reached by browsing. */
const MOST_DATA_FILES = 2000;

/** The explorer passes the file that was clicked and all that are selected; the palette passes nothing. */
export async function compareSchemas(server: Server, _clicked?: Uri, selected?: Uri[]): Promise<void> {
  const isPair = selected?.length === 2;
  const schemas = isPair ? selected : await schemasInWorkspace();
  const older = await pick('Which is the old schema?', schemas, !isPair);
  if (!older) return;
  const others = schemas.filter((uri) => uri !== older);
  const newer = isPair ? others[0] : await pick('Which is the new schema?', others, true);
  if (!newer) return;
  await showReport(server, { oldUri: older.toString(), newUri: newer.toString() });
}

async function schemasInWorkspace(): Promise<Uri[]> {
  const find = (extensions: readonly string[], most?: number): Thenable<Uri[]> =>
    workspace.findFiles(`**/*.{${extensions.join()}}`, '**/node_modules/**', most);
  const schemas = await find(SCHEMA_EXTENSIONS);
  for (const uri of await find(DATA_EXTENSIONS, MOST_DATA_FILES))
    if (namesMetaschema(await readFile(uri.fsPath, 'utf8').catch(() => ''))) schemas.push(uri);
  return schemas;
}

async function pick(title: string, schemas: readonly Uri[], mayBrowse: boolean): Promise<Uri | undefined> {
  const items = schemas
    .map((uri): { label: string; uri?: Uri } => ({ label: workspace.asRelativePath(uri), uri }))
    .sort((a, b) => a.label.localeCompare(b.label, undefined, { numeric: true }));
  if (mayBrowse) items.push({ label: 'Browse…' });
  const picked = await window.showQuickPick(items, { title });
  if (!picked || picked.uri) return picked?.uri;
  return (
    await window.showOpenDialog({ title, filters: { Schemas: [...SCHEMA_EXTENSIONS, ...DATA_EXTENSIONS] } })
  )?.[0];
}

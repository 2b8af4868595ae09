import { type Uri, window, workspace } from 'vscode';
import { comparisonText } from './comparison';

const EXTENSIONS = ['dtd', 'xsd', 'wsdl', 'rng', 'rnc'];

/** The explorer passes the file that was clicked and all that are selected; the palette passes nothing. */
export async function compareSchemas(_clicked?: Uri, selected?: Uri[]): Promise<void> {
  const isPair = selected?.length === 2;
  const schemas = isPair
    ? selected
    : await workspace.findFiles(`**/*.{${EXTENSIONS.join()}}`, '**/node_modules/**');
  const older = await pick('Which is the old schema?', schemas, !isPair);
  if (!older) return;
  const others = schemas.filter((uri) => uri !== older);
  const newer = isPair ? others[0] : await pick('Which is the new schema?', others, true);
  if (!newer) return;
  const content = comparisonText(older.fsPath, newer.fsPath);
  await window.showTextDocument(await workspace.openTextDocument({ language: 'hedge', content }));
}

async function pick(title: string, schemas: readonly Uri[], mayBrowse: boolean): Promise<Uri | undefined> {
  const items = schemas
    .map((uri): { label: string; uri?: Uri } => ({ label: workspace.asRelativePath(uri), uri }))
    .sort((a, b) => a.label.localeCompare(b.label, undefined, { numeric: true }));
  if (mayBrowse) items.push({ label: 'Browse…' });
  const picked = await window.showQuickPick(items, { title });
  if (!picked || picked.uri) return picked?.uri;
  return (await window.showOpenDialog({ title, filters: { Schemas: EXTENSIONS } }))?.[0];
}

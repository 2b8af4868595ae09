import { type TextDocument, window, workspace } from 'vscode';
import { PROJECT_FILE, type Server } from './server';

/** The quick fix of a break: asks why it is acceptable, and has the server record that in the project file. */
export async function askAndAccept(server: Server, { uri, id }: { uri: string; id: string }): Promise<void> {
  const reason = await window.showInputBox({
    title: 'Accept this breaking change',
    prompt: `Why is it acceptable? The reason is kept in ${PROJECT_FILE}.`,
    placeHolder: 'For example: no stored document is affected',
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() ? undefined : 'Give a reason, for those who review the change.'),
  });
  if (!reason) return;

  // An edit by the server leaves the file unsaved, and the command line reads only the disk.
  const edited = new Set<TextDocument>();
  const listener = workspace.onDidChangeTextDocument(({ document }) => {
    if (document.uri.path.endsWith(`/${PROJECT_FILE}`)) edited.add(document);
  });
  try {
    await server.execute('hedgecheck.acceptBreak', { uri, id, reason: reason.trim() });
  } finally {
    listener.dispose();
  }
  for (const document of edited) {
    await document.save();
    if (document.isDirty)
      throw new Error(`The break is accepted in ${PROJECT_FILE}, which could not be saved.`);
  }
}

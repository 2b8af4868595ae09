import { dirname } from 'node:path';
import { findProjectFile, settingsFor } from '../../project/project-file';
import type { Host } from '../../support/host';
import type { Target } from './review';

/** How a schema is compared: as its project file says, else with the editor's settings. No target means not at all. */
export function targetsOf(
  schema: string,
  host: Host,
  editor: { readonly against: string; readonly catalogs: readonly string[] },
): { listed: boolean; targets: Target[] } {
  const project = findProjectFile(dirname(schema), host);
  const settings = project ? settingsFor(project, schema) : { catalogs: [], accepted: [] };
  const {
    against = editor.against,
    accepted,
    listedAt,
    catalogs,
    ...rest
  } = { against: undefined, listedAt: undefined, ...settings };
  const options = { ...rest, catalogs: [...catalogs, ...editor.catalogs] };
  const projectError = project?.errors[0]?.location;
  return {
    listed: listedAt !== undefined,
    targets: against === '' ? [] : [{ schema, against, options, accepted, projectError }],
  };
}

import { dirname } from 'node:path';
import { splitSpec } from '../../project/open-type';
import { findProjectFile, settingsFor } from '../../project/project-file';
import { distinct } from '../../support/collections';
import type { Host } from '../../support/host';
import type { Target } from './review';

/**
 * How a file is compared: whole or in the parts that its project file lists, else whole with the editor's settings.
 * No target means not at all.
 */
export function targetsOf(
  path: string,
  host: Host,
  editor: { readonly against: string; readonly catalogs: readonly string[] },
): { listed: boolean; targets: Target[] } {
  const project = findProjectFile(dirname(path), host);
  const named = (project?.schemas ?? []).map((listing) => listing.path);
  const specs = distinct([path, ...named.filter((spec) => splitSpec(spec).path === path)]);
  const listed = specs.some((spec) => project && settingsFor(project, spec).listedAt);
  const targets = specs.flatMap((schema): Target | [] => {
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
    const isWanted = against !== '' && (listedAt !== undefined || !listed);
    return isWanted ? { schema, path, against, options, accepted, projectError } : [];
  });
  return { listed, targets };
}

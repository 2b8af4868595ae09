import { Workspace } from '../../server/src/project/workspace';
import { Source } from '../../server/src/support/source';
import { hostOf } from '../helpers/check';

/** A project whose file main.hedge has the cursor at `‸`. */
export function projectWith(marked, others = {}) {
  const files = { 'main.hedge': marked.replace('‸', ''), ...others };
  const workspace = new Workspace(hostOf(files));
  const project = {
    projectPaths: () => Object.keys(files).filter((path) => path.endsWith('.hedge')),
    module: (path) => workspace.module(path),
  };
  return { files, project, module: project.module('main.hedge'), offset: marked.indexOf('‸') };
}

export const spot = ({ path, line, column }) => `${path}:${line}:${column}`;

export function edited(files, edits) {
  const after = { ...files };
  for (const { location, text } of edits.toSorted(
    (a, b) => b.location.line - a.location.line || b.location.column - a.location.column,
  )) {
    const source = new Source(location.path, after[location.path]);
    const end = source.offset({ line: location.endLine, column: location.endColumn });
    after[location.path] = source.text.slice(0, source.offset(location)) + text + source.text.slice(end);
  }
  return after;
}

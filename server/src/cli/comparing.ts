// The options that say which question a comparison asks. One that is not given leaves it to the project file.
import { IGNORABLE } from '../compare/comparison';
import { MODES } from '../compare/versions';
import type { CompareOptions } from '../project/options';
import type { Arguments, Command } from './command';
import { CATALOG, choiceOf, choicesOf, DRAFT, draftOf, TIMEOUT, timeoutOf, valueOf } from './options';

export const COMPARING: Command['options'] = {
  root: { value: 'NAME', help: 'Only documents with this root element: local or {uri}local' },
  mode: {
    value: 'backward|forward|full',
    help: 'Old documents under NEW (default), new ones under OLD, or both',
  },
  types: { help: 'Compare each named type with its namesake (default without a global element)' },
  against: { value: 'GIT_REF', help: 'Read OLD, and all that it includes, from this git revision' },
  'map-namespace': { value: 'OLD=NEW', help: 'Treat these two namespaces as one' },
  ignore: {
    value: IGNORABLE.join('|'),
    help: 'Leave out documents that need an xsi:type or a wildcard, or identity rules',
  },
  draft: DRAFT,
  catalog: CATALOG,
  timeout: TIMEOUT,
};

export function compareOptionsOf(args: Arguments): CompareOptions {
  const { options } = args;
  return {
    mode: options.has('mode') ? choiceOf(args, 'mode', MODES) : undefined,
    timeout: timeoutOf(args),
    root: valueOf(args, 'root'),
    types: options.has('types') || undefined,
    against: valueOf(args, 'against'),
    mapNamespace: options.get('map-namespace'),
    ignore: options.has('ignore') ? choicesOf(args, 'ignore', IGNORABLE) : undefined,
    draft: draftOf(args),
    catalog: options.get('catalog'),
  };
}

import type { Pattern } from '../../model/pattern';
import type { Source } from '../../support/source';
import type { Expression } from '../syntax/tree';
import { Wellformedness } from '../wellformedness/wellformedness';
import { Instantiation } from './instantiation';
import type { Names } from './names';
import { Resolver } from './resolver';

/** The patterns of expressions that stand in no module, with instances of their own. An error only makes them broken. */
export function resolveApart(source: Source, names: Names, expressions: readonly Expression[]): Pattern[] {
  const ignore = (): void => {};
  const instantiation = new Instantiation(ignore);
  const patterns = expressions.map(new Resolver(source, names, ignore, instantiation).pattern);
  new Wellformedness(instantiation.complete(), true, ignore);
  return patterns;
}

import type { Host } from '../../support/host';
import type { Target } from './review';

export function targetsOf(schema: string, _host: Host, against: string, catalogs: readonly string[]): { listed: boolean; targets: Target[] } {
  return { listed: false, targets: against ? [{ schema, against, options: { catalogs }, accepted: [] }] : [] };
}

import type { Definition } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import type { Report } from '../report';
import type { Reference } from '../syntax/tree';
import { InstanceFaults } from './instance-faults';
import { Instances, type Scope } from './instances';
import { Resolver, type Shared } from './resolver';

/** Reads the bodies of the generics that one file uses, each in the file that declares it. */
export class Instantiation implements Shared {
  /** Errors in names are the same in every instance, so only the template reports them. */
  readonly instances = new Instances((scope) => this.resolve(scope, () => {}));
  readonly faults: InstanceFaults;
  readonly targets = new Map<Reference, Definition>();
  guesses = 0;

  constructor(report: Report) {
    this.faults = new InstanceFaults(this.instances.origins, report);
  }

  resolve(scope: Scope, report: Report): Pattern {
    const { source, names, declaration } = scope.generic;
    const { body, broken } = declaration;
    if (broken) return { kind: 'broken', source, start: body.start, end: body.end };
    return new Resolver(source, names, report, this, scope).pattern(body);
  }

  /** All the definitions that nobody declared as types. Resolving a body makes instances, whose bodies make more. */
  complete(): Definition[] {
    for (const definition of this.instances.origins.keys()) void definition.body;
    return [...this.instances.origins.keys()];
  }
}

// Wellformedness is judged on each instance, but an error belongs where it can be mended. A fault that a generic's template has
// too is in the generic. Any other comes from an argument, and moves out from use to use until that holds, or no generic is left.
//
//   type Star<T> = () | T, Star<T>
//   type Bad = Star<a[]?>              the error is here
import type { Definition } from '../../model/definition';
import { findPart, walk } from '../../model/pattern';
import { append } from '../../support/collections';
import type { DiagnosticCode } from '../../support/diagnostic';
import { reachable } from '../../support/graph';
import { locate, type Place } from '../../support/source';
import { code } from '../../support/wording';
import type { Details, Report } from '../report';
import type { Generic } from './generic';
import type { Origin, Use } from './instances';

interface Fault extends Use {
  readonly code: DiagnosticCode;
  readonly message: string;
  readonly details?: Details;
}

const keyOf = (kind: DiagnosticCode, { source, start, end }: Place): string =>
  `${kind} ${start} ${end} ${source.path}`;

/** Collects the faults of one file, and reports each at the place that is to blame. */
export class InstanceFaults {
  private readonly faults: Fault[] = [];
  private holders: Map<Place, Definition> | undefined;
  private readonly inTemplates = new Set<string>();

  constructor(
    private readonly origins: ReadonlyMap<Definition, Origin>,
    private readonly report: Report,
  ) {}

  /** For a fault at a pattern, once all bodies are resolved. */
  readonly atPattern: Report = (kind, place, message, details) => {
    const within = this.holderOf(place);
    this.add({ code: kind, place, message, details, within });
  };

  add(fault: Fault): void {
    if (this.origins.size > 0) this.faults.push(fault);
    else this.report(fault.code, fault.place, fault.message, fault.details);
  }

  /** Reports all, and breaks the generics that have a fault or use a type that has one. */
  finish(generics: readonly Generic[]): void {
    // The first round finds what the templates are to blame for, at which the second then stops.
    this.blame(() => {});
    const reported = new Set<string>();
    this.blame((fault, place, instance) => {
      const key = keyOf(fault.code, place);
      if (reported.has(key)) return;
      reported.add(key);
      if (!instance || fault.code === 'limit-exceeded')
        return this.report(fault.code, place, fault.message, fault.details);
      const related = [{ location: locate(fault.place), message: 'The rule is broken here' }];
      this.report(fault.code, place, `In ${code(instance.name)}: ${fault.message}`, { related });
    });
    if (generics.length === 0) return;
    const users = new Map<Definition, Definition[]>();
    const faulty = this.faults.flatMap(({ within }) => within ?? []);
    for (const definition of this.origins.keys()) {
      const { body, dependencies } = definition;
      for (const target of dependencies) append(users, target, definition);
      const usesBroken = dependencies.some((target) => target.broken && !this.origins.has(target));
      if (usesBroken || findPart(body, ({ kind }) => kind === 'broken')) faulty.push(definition);
    }
    const tainted = reachable(faulty, (definition) => users.get(definition) ?? []);
    for (const generic of generics) generic.broken ||= tainted.has(generic.template);
  }

  /** `instance` is given when the place is a use of a generic, and not where the fault was found. */
  private blame(found: (fault: Fault, place: Place, instance?: Definition) => void): void {
    const visited = new Map<DiagnosticCode, Set<Definition>>();
    const isDirect = ({ within }: Fault): number => Number(within === undefined);
    for (const fault of this.faults.toSorted((a, b) => isDirect(b) - isDirect(a))) {
      const seen = visited.get(fault.code) ?? new Set();
      visited.set(fault.code, seen);
      const pending: (Use & { instance?: Definition })[] = [fault];
      for (const { place, within, instance } of pending) {
        const origin = within && this.origins.get(within);
        if (!origin || origin.generic?.template === within) {
          if (origin) this.inTemplates.add(keyOf(fault.code, place));
          found(fault, place, instance);
        } else if (!origin.generic) {
          for (const use of origin.uses) pending.push({ place, within: use.within, instance });
        } else if (!this.inTemplates.has(keyOf(fault.code, place)) && !seen.has(within)) {
          seen.add(within);
          for (const use of origin.uses) pending.push({ ...use, instance: instance ?? within });
        }
      }
    }
  }

  private holderOf(place: Place): Definition | undefined {
    if (!this.holders) {
      const holders = (this.holders = new Map<Place, Definition>());
      for (const definition of this.origins.keys())
        walk(definition.body, (part) => void holders.set(part, definition));
    }
    return this.holders.get(place);
  }
}

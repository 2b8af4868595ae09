// The diagnostics of a file come at two speeds. Errors of syntax and names are known at once, and verdicts arrive one by one.
// If a line is typed above a failed assertion, its underline moves down with it and stays until the new verdict replaces it.
import type { Module } from '../hedge/names/module';
import { inFileOrder } from '../hedge/report';
import type { AssertionResult } from '../hedge/results';
import type { Diagnostic } from '../support/diagnostic';
import { carryOver } from './carry-over';

const startOf = ({ location }: Diagnostic | AssertionResult): string => `${location.line}:${location.column}`;

/**
 * What is known so far of one version of a file. Until a verdict arrives, the underline of the
 * version before stands in for it, so that typing does not make underlines flicker.
 */
export class Findings {
  /** By the assertion's index. Never from an earlier version. */
  readonly results: (AssertionResult | undefined)[] = [];
  private finished: readonly Diagnostic[] | undefined;
  private readonly standIns: Map<string, Diagnostic>;

  constructor(
    private readonly module: Module,
    earlier?: Findings,
  ) {
    const carried = earlier ? carryOver(earlier.fromDeciding(), earlier.module.source, module.source) : [];
    this.standIns = new Map(carried.map((diagnostic) => [startOf(diagnostic), diagnostic]));
  }

  diagnostics(): Diagnostic[] {
    return inFileOrder([...this.module.diagnostics, ...this.fromDeciding()]);
  }

  /** A check that was interrupted starts again, so a result may replace another. */
  add(index: number, result: AssertionResult): void {
    this.results[index] = result;
    this.standIns.delete(startOf(result));
  }

  dropStandIns(): void {
    this.standIns.clear();
  }

  /** `diagnostics` are all that deciding gave. */
  finish(diagnostics: readonly Diagnostic[]): void {
    this.finished = diagnostics;
    this.dropStandIns();
  }

  /** Makes `unknown` every assertion that has no verdict yet. */
  abandon(reason: string): void {
    const title = 'This assertion could not be decided';
    this.module.assertions.forEach(({ declaration }, index) => {
      if (this.results[index]) return;
      const location = this.module.source.locate(declaration);
      this.add(index, {
        location,
        verdict: 'unknown',
        explanation: { title: `${title}.`, paragraphs: [[`The reason: ${reason}.`]], related: [] },
        diagnostic: {
          code: 'assertion-unknown',
          severity: 'warning',
          message: `${title}: ${reason}`,
          location,
        },
      });
    });
    this.dropStandIns();
  }

  private fromDeciding(): Diagnostic[] {
    const decided = this.finished ?? this.results.flatMap((result) => result?.diagnostic ?? []);
    return [...decided, ...this.standIns.values()];
  }
}

import type { BreakKind } from '../../explain/finding';
import type { Place } from '../../support/source';
import type { Template } from './prober';

/** A document that may show a suspect. */
export interface Trial extends Pick<Template, 'path' | 'size'> {
  readonly xml: string;
  /** The same without what is on trial. If that is refused too, the document shows another break. */
  readonly control?: string;
  /** What the refusing schema does, to follow its name. */
  readonly objection: string;
  readonly allowedAt?: Place;
  readonly refusedAt?: Place;
}

/** One change that may break documents. It is a break if a trial shows it, and otherwise leaves the verdict open. */
export interface Suspect {
  readonly kind: BreakKind;
  /** `Component/name`, for the id. */
  readonly subject: string;
  /** What the producer allows. */
  readonly summary: string;
  /** What the consumer changed, as a sentence without its stop. */
  readonly change: string;
  /** Made one by one, the likeliest first. */
  readonly trials: Iterable<Trial>;
  /** The trials cover all that could break, so if the consumer accepts each, nothing does. */
  readonly isExhaustive?: boolean;
}

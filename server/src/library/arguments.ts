// Checks what a JavaScript caller passed. A misspelt option must not be passed over, as the verdict would answer another question.
import { UsageError } from '../project/failure';
import { nearest } from '../support/suggest';
import { code, listOf } from '../support/wording';

export interface Rule {
  /** Completes "it must be …". */
  readonly wanted: string;
  accepts(value: unknown): boolean;
}

/** A rule for every option, so that the compiler asks for one when an option is added. */
export type Rules<Options> = Readonly<Record<keyof Options, Rule>>;

export const TEXT: Rule = { wanted: 'a string', accepts: (value) => typeof value === 'string' };
export const SWITCH: Rule = { wanted: 'true or false', accepts: (value) => typeof value === 'boolean' };
export const SECONDS: Rule = {
  wanted: 'a number of seconds above 0',
  accepts: (value) => typeof value === 'number' && value > 0,
};
export const TEXTS_BY_PATH: Rule = {
  wanted: 'an object with a string for each path',
  accepts: (value) =>
    value instanceof Object &&
    Object.getPrototypeOf(value) === Object.prototype &&
    Object.values(value).every(TEXT.accepts),
};

export function oneOrMore({ wanted, accepts }: Rule): Rule {
  return { wanted: `${wanted}, or an array of such`, accepts: (value) => [value].flat().every(accepts) };
}

export function oneOf(choices: readonly string[]): Rule {
  return { wanted: listOf(choices.map(code), 'or'), accepts: (value) => choices.includes(value as string) };
}

export function wholeNumber(least: number, most: number): Rule {
  return {
    wanted: `a whole number from ${least} to ${most}`,
    accepts: (value) =>
      typeof value === 'number' && Number.isInteger(value) && least <= value && value <= most,
  };
}

export function checked<T>(what: string, value: unknown, { wanted, accepts }: Rule): T {
  if (accepts(value)) return value as T;
  throw new UsageError(`${what} must be ${wanted}`);
}

/** An option that is `undefined` counts as absent. */
export function checkedOptions<Options>(options: object, rules: Rules<Options>): Options {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name)) {
      const meant = nearest(name, Object.keys(rules));
      throw new UsageError(
        `there is no option ${code(name)}${meant ? `; did you mean ${code(meant)}?` : ''}`,
      );
    }
    checked(`the option ${code(name)}`, value, rules[name as keyof Options]);
  }
  return options as Options;
}

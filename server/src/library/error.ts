/** Why a call has no result. The message is the one that the command prints, and starts with the place if there is one. */
export class HedgecheckError extends Error {
  override readonly name: string = 'HedgecheckError';
  /** `usage`: an argument is wrong. `unusable`: a schema or file cannot be used. `limit`: time or memory ran out first. */
  readonly code: 'usage' | 'unusable' | 'limit';
  /** The place of the fault, when it lies in a file. */
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;

  constructor(
    code: HedgecheckError['code'],
    message: string,
    place?: { file: string; line: number; column: number },
  ) {
    super(message);
    this.code = code;
    Object.assign(this, place);
  }
}

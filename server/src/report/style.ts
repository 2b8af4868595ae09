import { neutralise, UNSAFE } from '../support/safe-text';

const STYLES = { bold: '1', red: '1;31', green: '1;32', yellow: '1;33', blue: '34', cyan: '36' } as const;
export type Style = keyof typeof STYLES;

/** Neutralises one line, and may colour it. */
export type Paint = (style: Style, text: string) => string;

export const inColour: Paint = (style, text) => `\x1b[${STYLES[style]}m${neutralise(text)}\x1b[0m`;

/** JSON.stringify leaves some controls as they are, so those are escaped here. */
export function jsonText(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(UNSAFE, escape);
}

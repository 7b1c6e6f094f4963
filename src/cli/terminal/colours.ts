import { isatty } from 'node:tty';
import { STANDARD_ERROR, STANDARD_OUTPUT } from './streams.js';

export type Colour = 'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan';

export type Palette = Readonly<Record<Colour, (text: string) => string>>;

/** Whether a person is watching, on a terminal that knows escape sequences. */
export function isTerminal(descriptor: number): boolean {
  return isatty(descriptor) && process.env.TERM !== 'dumb';
}

function paletteFor(descriptor: number): Palette {
  const hasColour = isTerminal(descriptor) && !process.env.NO_COLOR;
  const painter = (code: string) => (text: string) => (hasColour ? `\x1b[${code}m${text}\x1b[0m` : text);
  return {
    bold: painter('1'),
    dim: painter('2'),
    red: painter('1;31'),
    green: painter('1;32'),
    yellow: painter('1;33'),
    cyan: painter('36'),
  };
}

export const paint: Palette = paletteFor(STANDARD_OUTPUT);
export const paintErrors: Palette = paletteFor(STANDARD_ERROR);

// The sizes of rows and columns, with Excel's usual 11-point font.

export const POINTS_PER_PIXEL = 0.75;
export const CHARACTER_PIXELS = 7;
export const ROW_POINTS = 15;
export const TALLEST_ROW_POINTS = 405;
export const WIDEST_COLUMN = 255;
const PADDING_PIXELS = 5;

export function pointsForCharacters(characters: number): number {
  return (Math.min(characters, WIDEST_COLUMN) * CHARACTER_PIXELS + PADDING_PIXELS) * POINTS_PER_PIXEL;
}

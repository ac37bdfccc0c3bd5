/** Image pixels to each CSS pixel, to stay sharp on dense screens and on paper. */
export const PICTURE_DENSITY = 2;

export function pictureName(index: number): string {
  return `Wholeplan picture ${index + 1}`;
}

/** One that the user renamed is theirs. */
export function isOurPicture(name: string): boolean {
  return /^Wholeplan picture \d+$/.test(name);
}

/** A workbook file's bytes are at fault. No other error may be blamed on the file. */
export class DamagedFileError extends Error {}

export function throwDamaged(cause: unknown): never {
  throw new DamagedFileError(cause instanceof Error ? cause.message : String(cause), { cause });
}

/** For a step that only decodes the file's bytes, and so fails only where they are wrong. */
export function decoding<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    return throwDamaged(error);
  }
}

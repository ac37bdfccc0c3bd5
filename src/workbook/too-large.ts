import { LIMITS, MEGABYTE, type ModelSize, sizeRefusal } from "../model/size-limits";
import { groupThousands } from "../numbers/format";
import { type SheetArea, cellArea, cellCount, cellCountOf, formatArea } from "./address";
import { FaultError } from "./fault";

export function refuseLargeFile(name: string, bytes: number): void {
  if (bytes <= LIMITS.fileMegabytes * MEGABYTE) return;
  const message = `${name} is larger than ${LIMITS.fileMegabytes} MB, the most that Wholeplan reads. Save only what the model needs in a new file.`;
  throw new FaultError([{ message }]);
}

export function refuseLargeModel(size: ModelSize): void {
  const message = sizeRefusal(size);
  if (message) throw new FaultError([{ message }]);
}

/** Where a blank cell costs as much to read as a filled one. It names the far corner. */
export function refuseLargeRead(areas: readonly SheetArea[]): void {
  if (cellCountOf(areas) <= LIMITS.cellsRead) return;
  const largest = areas.reduce((most, area) => (cellCount(area) > cellCount(most) ? area : most));
  const cell = cellArea(largest.sheet, { row: largest.bottom, column: largest.right });
  const message = `The cells in use reach as far as here (${formatArea(largest)}), and Wholeplan reads at most ${groupThousands(LIMITS.cellsRead)} at once. Clear any stray entry in this row or column, or move the model to a sheet of its own.`;
  throw new FaultError([{ cell, message }]);
}

import { type SheetArea, nameCells } from "./address";

/** Something the user must put right. The message says what is wrong and what to do, without repeating where. */
export interface Fault {
  readonly message: string;
  readonly cell?: SheetArea;
  /** From 1, for text files. */
  readonly line?: number;
  /** For a question: the ways to settle it without changing the sheet. */
  readonly answers?: readonly Reply[];
  /** For a question that takes a figure: the key under which that is given. */
  readonly field?: string;
  /** Its cell is on another sheet than the one that is planned. */
  readonly isElsewhere?: boolean;
}

/** Gives a cell a role. */
export interface Reply {
  readonly cell: SheetArea;
  readonly role: string;
  readonly label: string;
}

/** Of the fault's cell or an answer's, with its sheet where that is needed. */
export function addressIn({ isElsewhere }: Fault, cell: SheetArea): string {
  return nameCells(cell, isElsewhere ? undefined : cell.sheet);
}

export function describeFault({ message, cell, line }: Fault): string {
  if (cell) return `${nameCells(cell)}: ${message}`;
  return line === undefined ? message : `Line ${line}: ${message}`;
}

/** An error meant for the user, shown without a stack trace. It carries every fault found, not only the first. */
export class FaultError extends Error {
  override readonly name = "FaultError";

  constructor(readonly faults: readonly Fault[]) {
    super(faults.map(describeFault).join("\n"));
  }
}

/** The host, or Wholeplan itself, could not do what was asked. That says nothing about the inputs. */
export class HostFailure extends FaultError {}

/** Someone else added or removed a sheet or a name since we looked. */
export class ClashError extends HostFailure {}

/** The user is typing in a cell, and the host cannot wait for that to end. */
export class CellEditError extends HostFailure {}

/** Any error as faults that can be shown to the user. */
export function faultsOf(error: unknown): readonly Fault[] {
  if (error instanceof FaultError) return error.faults;
  return [{ message: `Wholeplan could not finish: ${error instanceof Error ? error.message : String(error)}` }];
}

/** Something wrong in the user's input, and not a failure of the host's or our own. */
export function isInputFault(error: unknown): error is FaultError {
  return error instanceof FaultError && !(error instanceof HostFailure);
}

/** The error with more said. A failure stays one, and never becomes the user's fault. */
export function withFaults(error: unknown, reword: (faults: readonly Fault[]) => Fault[]): FaultError {
  return new (isInputFault(error) ? FaultError : HostFailure)(reword(faultsOf(error)));
}

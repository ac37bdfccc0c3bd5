// What the pane, the ribbon, the command line and scenarios know of a sheet. kinds.ts lists the kinds.
import type { StepControl } from "../analysis/what-if";
import type { SolveOptions } from "../model/options";
import type { Problem } from "../model/problem";
import type { Status, StopReason } from "../model/solution";
import type { Rational } from "../numbers/rational";
import type { SheetArea } from "../workbook/address";
import type { SheetCells } from "../workbook/cells";
import type { CellWrite } from "../workbook/cell-writes";
import type { Fault } from "../workbook/fault";
import type { Outline, SheetOutline, Workbook } from "../workbook/workbook";
import type { RunControl, Runner } from "../runner/runner";
import type { Understanding } from "../input/lists/understanding";
import type { Confirmation } from "../input/model/sheet-model";
import type { Block, Table } from "../report/blocks";
import type { ReportContext } from "../report/provenance";
import type { StatusWords } from "../report/status";
import type { NumberFormat } from "../numbers/number-format";

export interface SheetInput {
  readonly sheet: string;
  /** What was assumed or left out. Shown with the input and with the result. */
  readonly notes: readonly string[];
  /** What was not understood and could change the plan. Shown above the verdict. */
  readonly doubts?: readonly Fault[];
  /** For a kind that is made of lists. */
  readonly understanding?: Understanding;
}

export interface Source {
  readonly workbook: Workbook;
  readonly outline: Outline;
  readonly sheet: SheetOutline;
  /** Read once, however many kinds ask. */
  cells(): Promise<SheetCells>;
}

export interface RunLimits {
  readonly signal?: AbortSignal;
  /** For a ribbon button, which Excel ends after five minutes: when the work must be over, as `Date.now()` counts. */
  readonly deadline?: number;
}

export interface KindWords {
  readonly noun: string;
  readonly button: string;
  readonly doing: string;
  readonly again: string;
  /** What such a sheet looks like, for someone whose sheet is none. */
  readonly layout: string;
}

/** The part of a kind that is loaded at once. */
export interface SheetKind<Input extends SheetInput = SheetInput, Answer = unknown> {
  readonly id: string;
  readonly title: string;
  /** Where the pane says that it read the input from. */
  readonly origin: string;
  readonly words: KindWords;
  readonly command: "solve" | "cut";
  /** The last words of the result sheet's name. Workbooks store it. */
  readonly report: string;
  readonly template?: {
    /** It plans a sheet of this kind, and anywhere else inserts one. */
    readonly ribbonFunction: string;
    readonly button: string;
    readonly hint: string;
    insert(workbook: Workbook): Promise<string>;
  };
  /** For a kind that can read a sheet of any layout, once it is told that the sheet is of that kind. */
  readonly anyLayout?: {
    readonly button: string;
    readonly hint: string;
    /** On the command line, one of these roles says so. */
    readonly ownRoles?: RegExp;
  };
  /** `null` if the sheet is of another kind. It changes no cell, and throws a `FaultError` with all that is wrong. */
  read(source: Source): Promise<Input | null>;
  load(): Promise<Behaviour<Input, Answer>>;
}

/** The part that is loaded once a sheet of the kind is met. */
export interface Behaviour<Input, Answer> {
  /** Of all that decides the answer. A result is current while this stays the same. */
  fingerprint(input: Input): string;
  /** Reads what can be read only by trying values in cells. */
  complete?(workbook: Workbook, input: Input, limits?: RunLimits): Promise<Input>;
  solve(input: Input, runner: Runner, options: SolveOptions, control: RunControl<Answer>): Promise<Answer>;
  standing(answer: Answer): Standing;
  /** How the figures of its standing are shown. */
  goalFormat(input: Input): NumberFormat | undefined;
  verdict(input: Input, answer: Answer): StatusWords;
  blocks(input: Input, answer: Answer, context: ReportContext): Block[];
  /** Scripts rely on these fields: add to them, but never rename or remove one. */
  json(input: Input, answer: Answer): Record<string, unknown>;
  /** The sheet's own cells that take the answer, and what goes into them with the report. */
  answerCells?(input: Input): SheetArea[];
  answerWrites?(input: Input, answer: Answer): CellWrite[];
  /** For a plan that goes into the cells before the report is made. */
  place?(
    workbook: Workbook,
    input: Input,
    answer: Answer,
    readAgain: () => Promise<Reread<Input>>,
  ): Promise<Placement<Input>>;
  /** Goes on a sheet of its own with the report, and into a CSV file. */
  readonly flatList?: FlatList<Input, Answer>;
  /** For `export`. */
  asProblem?(input: Input): Problem;
  /** What more would buy. Models have a screen and a report of their own instead. */
  whatMore?(input: Input, runner: Runner, options: SolveOptions, control: StepControl): Promise<Advice>;
  /** What a new Scenarios sheet offers. */
  likelyInputs(input: Input, source: Source): Promise<NamedInput[]>;
  compared(input: Input, answer: Answer): Compared;
  /** For the pane. Models have screens of their own instead. */
  readonly brief?: Brief<Input, Answer>;
}

export interface FlatList<Input, Answer> {
  /** The last words of its sheet's name. Workbooks store it. */
  readonly report: string;
  /** `null` without a plan, and a sentence where it would be too long for that place. */
  table(input: Input, answer: Answer, place: "sheet" | "file"): Table | string | null;
}

export interface Advice {
  /** For the pane. */
  readonly lines: readonly string[];
  readonly blocks: Block[];
  readonly json: object;
}

export interface Standing {
  readonly status: Status;
  /** Present exactly when there is a plan. */
  readonly objective: Rational | null;
  readonly bound: Rational | null;
  readonly seconds: number;
  readonly stopReason?: StopReason;
  /** The plan is in fractions of units. */
  readonly relaxed?: boolean;
}

export interface Reread<Input> {
  readonly outline: Outline;
  /** The input where it now stands, if it is still the same. */
  readonly current: Input | null;
}

export interface Placement<Input> extends Reread<Input> {
  readonly confirmation?: Confirmation;
  /** Why the plan could not go into the cells. The report is still worth writing. */
  readonly failure?: Error;
}

export interface NamedInput {
  readonly label: string;
  readonly cell: SheetArea;
}

export type Figures = readonly (readonly [label: string, value: Rational, format?: NumberFormat])[];

/** One scenario's column in a comparison. */
export interface Compared {
  /** Objectives are compared only under the same goal. */
  readonly goal: string | null;
  readonly titles: { readonly objective: string; readonly plan: string; readonly item: string };
  readonly totals: Figures;
  readonly plan: Figures;
  readonly slack: Figures;
  readonly notes: readonly string[];
}

/** Each heading among the blocks begins a section. */
export interface Brief<Input, Answer> {
  size(input: Input): string;
  input(input: Input): Block[];
  soFar(answer: Answer): Block[];
  answer(input: Input, answer: Answer): Block[];
  /** A further sheet that can be made from this one. */
  offer?(
    input: Input,
  ): { title: string; hint: string; button: string; add(workbook: Workbook): Promise<string> } | null;
}

export type LoadedKind<Input extends SheetInput = SheetInput, Answer = unknown> = SheetKind<Input, Answer> &
  Behaviour<Input, Answer>;

export interface ReadSheet<Input extends SheetInput = SheetInput, Answer = unknown> {
  readonly kind: LoadedKind<Input, Answer>;
  readonly input: Input;
}

export interface Solved<Input extends SheetInput = SheetInput, Answer = unknown> extends ReadSheet<Input, Answer> {
  readonly answer: Answer;
}

export async function loadKind(kind: SheetKind): Promise<LoadedKind> {
  return { ...kind, ...(await kind.load()) };
}

// What the pane, the ribbon, the command line and scenarios know of a sheet. kinds.ts lists the kinds.
import type { StepControl, SweepRequest } from "../analysis/what-if";
import type { RunControl } from "../engines/budget";
import type { Understanding } from "../input/lists/understanding";
import type { Answer } from "../model/answer";
import type { Method, SolveOptions } from "../model/options";
import type { NumberFormat } from "../numbers/number-format";
import type { Rational } from "../numbers/rational";
import type { Block, Table } from "../report/blocks";
import type { Look } from "../report/pictures/svg";
import type { Confirmation, ReportContext } from "../report/provenance";
import type { StatusWords } from "../report/status";
import type { Runner } from "../runner/runner";
import type { SheetArea } from "../workbook/address";
import type { CellWrite } from "../workbook/cell-writes";
import type { SheetCells } from "../workbook/cells";
import type { Fault } from "../workbook/fault";
import type { Outline, SheetOutline, Workbook } from "../workbook/workbook";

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
export interface SheetKind<Input extends SheetInput = SheetInput, Result extends Answer = Answer> {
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
  /** For a kind that the planner sets up in the pane. */
  readonly editor?: { readonly screen: "formulas" | "ranges"; readonly button: string };
  /** `null` if the sheet is of another kind. It changes no cell, and throws a `FaultError` with all that is wrong. */
  read(source: Source): Promise<Input | null>;
  load(): Promise<Behaviour<Input, Result>>;
}

/** The part that is loaded once a sheet of the kind is met. */
export interface Behaviour<Input, Result extends Answer> {
  /** Of all that decides the answer. A result is current while this stays the same. */
  fingerprint(input: Input): string;
  readonly completion?: Completion<Input>;
  solve(input: Input, runner: Runner, options: SolveOptions, control: RunControl<Result>): Promise<Result>;
  /** How the objective and the bound are shown. */
  goalFormat(input: Input): NumberFormat | undefined;
  verdict(input: Input, answer: Result): StatusWords;
  blocks(input: Input, answer: Result, context: ReportContext): Block[];
  /** Scripts rely on these fields: add to them, but never rename or remove one. */
  json(input: Input, answer: Result): Record<string, unknown>;
  /** The sheet's own cells that take the answer, and what goes into them with the report. */
  answerCells?(input: Input): SheetArea[];
  answerWrites?(input: Input, answer: Result): CellWrite[];
  /** For a plan that goes into the cells before the report is made. */
  place?(
    workbook: Workbook,
    input: Input,
    answer: Result,
    readAgain: () => Promise<Reread<Input>>,
  ): Promise<Placement<Input>>;
  /** Goes on a sheet of its own with the report, and into a CSV file. */
  readonly flatList?: FlatList<Input, Result>;
  /** Why a method cannot solve this input, or null if it can. Without this, a kind has no methods to choose from. */
  methodObstacle?(input: Input, method: Method): string | null;
  /** The other plans that are as good, where the answer lists them. */
  alternatives?(input: Input, answer: Result): Alternatives<Result> | null;
  /** How the answer was reached, step by step. */
  working?(input: Input, answer: Result): Promise<Working>;
  /** The proof as a file that others can check, or why there is none. */
  certify?(
    input: Input,
    answer: Result,
    runner: Runner,
    options: SolveOptions,
    signal?: AbortSignal,
  ): Promise<TextFile | string>;
  /** The input as a file for another solver. */
  exported?(input: Input, format: ExportFormat): Promise<TextFile>;
  /** What more would buy. */
  whatMore?(input: Input, runner: Runner, options: SolveOptions, control: StepControl): Promise<Advice<Input>>;
  /** The best plan at each value of one limit. */
  readonly sweep?: {
    limits(input: Input): readonly { readonly name: string; readonly figure: Rational }[];
    run(
      input: Input,
      request: SweepRequest,
      runner: Runner,
      options: SolveOptions,
      control: StepControl,
    ): Promise<Advice<Input>>;
  };
  /** What a new Scenarios sheet offers. */
  likelyInputs(input: Input, source: Source): Promise<NamedInput[]>;
  compared(input: Input, answer: Result): Compared;
  readonly brief: Brief<Input, Result>;
}

/** For a kind with cells that can be read only by trying values in the sheet, which only a run may do. */
export interface Completion<Input> {
  /** Why nothing else can use this input, while it lacks those cells. */
  lack(input: Input): Fault | undefined;
  read(workbook: Workbook, input: Input, limits?: RunLimits): Promise<Input>;
  /** What that added, as plain data, so that the ribbon can hand it to the pane. */
  partOf(input: Input): object | undefined;
  withPart(input: Input, part: object): Input;
}

export type ExportFormat = "lp" | "mps";

export interface TextFile {
  readonly fileName: string;
  readonly text: string;
}

/** Shown one at a time. */
export interface Pages {
  readonly noun: string;
  readonly count: number;
  /** Short enough for a screen reader to read out at each turn. */
  readonly isAnnounced?: boolean;
  at(index: number): Block[];
}

export interface Alternatives<Result> extends Pages {
  readonly summary: string;
  readonly inUse: number;
  /** The answer with that plan in place of its own. */
  choose(index: number): Result;
}

export interface Working {
  readonly method: string;
  /** For the pane. */
  sections(look: Look): { title: string; isFolded?: boolean; pages?: Pages; blocks: readonly Block[] }[];
  /** For a sheet, which gives `about` to say when it was written and of what, or for text. */
  blocks(about?: string): Block[];
}

export interface FlatList<Input, Result extends Answer> {
  /** The last words of its sheet's name. Workbooks store it. */
  readonly report: string;
  /** `null` without a plan, and a sentence where it would be too long for that place. */
  table(input: Input, answer: Result, place: "sheet" | "file"): Table | string | null;
}

export interface Advice<Input = SheetInput> {
  /** For the pane. */
  inBrief(look: Look): Block[];
  /** The input is the one that was asked about, or the same laid out in other cells. */
  blocks(input: Input): Block[];
  readonly json: object;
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

/** The pane also shows rules, which wrap between their terms, and reasons, which lead to their cells. */
export type BriefBlock =
  | Block
  | { readonly kind: "rules"; readonly rules: readonly (readonly [name: string, rule: string])[] }
  | { readonly kind: "reasons"; readonly reasons: readonly Fault[] };

/** What the pane shows. Each heading among the blocks begins a section, and the pane cuts long lists short. */
export interface Brief<Input, Result extends Answer> {
  size(input: Input): string;
  input(input: Input): BriefBlock[];
  soFar(input: Input, answer: Result): BriefBlock[];
  /** What stands above the objective. */
  goal(input: Input, answer: Result): string;
  answer(input: Input, answer: Result): BriefBlock[];
  /** What the proof rests on. */
  about?(input: Input, answer: Result): BriefBlock[];
  /** Whether to offer what more would buy. Without an answer, the workbook has a current result. */
  mayAdvise?(input: Input, answer?: Result): boolean;
  /** A further sheet that can be made from this one. */
  offer?(
    input: Input,
  ): { title: string; hint: string; button: string; add(workbook: Workbook): Promise<string> } | null;
}

export type LoadedKind<Input extends SheetInput = SheetInput, Result extends Answer = Answer> = SheetKind<
  Input,
  Result
> &
  Behaviour<Input, Result>;

export interface ReadSheet<Input extends SheetInput = SheetInput, Result extends Answer = Answer> {
  readonly kind: LoadedKind<Input, Result>;
  readonly input: Input;
}

export interface Solved<Input extends SheetInput = SheetInput, Result extends Answer = Answer> extends ReadSheet<
  Input,
  Result
> {
  readonly answer: Result;
}

export async function loadKind(kind: SheetKind): Promise<LoadedKind> {
  return { ...kind, ...(await kind.load()) };
}

import { type Rational, multiply, rational } from "../../../numbers/rational";
import {
  type Fate,
  type ImpossibleRow,
  type Step,
  type SymbolMeaning,
  type SymbolRule,
  TRACE_CAPS,
  type TableauStep,
  type Trace,
  type TraceRow,
  type TreeNode,
} from "../../../model/trace";
import type { Branch } from "../branching/open-nodes";
import { type Canonical, plannerObjective } from "../simplex/canonical";
import { phaseOneRow } from "../simplex/primal";
import { type Row, type Tableau, sizeOf } from "../simplex/tableau";
import { BoundLog } from "./bound-log";
import { SCALED_OBJECTIVE_SYMBOL, columnSymbol, legend, nonNegativityRule, rowEquation } from "./symbols";

/** Writes down the working of one search, within `TRACE_CAPS`. */
export class Recorder {
  readonly bounds = new BoundLog();
  private readonly steps: Step[] = [];
  private readonly tree: TreeNode[] = [];
  private readonly symbols: SymbolMeaning[];
  private impossibleRow: ImpossibleRow | null = null;
  private tableauCount = 0;
  private entriesKept = 0;
  private keepingSteps: boolean;

  /** The lexicographic method cuts from the objective's row, so it shows that row as it is: whole, and maximised. */
  constructor(
    private readonly canonical: Canonical,
    private readonly objectiveIsScaled: boolean,
  ) {
    this.keepingSteps = (canonical.slacks.length + 1) * (canonical.variables.length + 1) <= TRACE_CAPS.largestTableau;
    this.symbols = this.keepingSteps ? legend(canonical, objectiveIsScaled) : [];
  }

  tableau(tableau: Tableau, phase: TableauStep["phase"], pivot?: { row: Row | null; column: number }): void {
    const number = ++this.tableauCount;
    this.entriesKept += sizeOf(tableau);
    this.keepingSteps &&= number <= TRACE_CAPS.tableaux && this.entriesKept <= TRACE_CAPS.tableauEntries;
    if (!this.keepingSteps) return;
    const exact = (symbol: string, { value, entries }: Pick<Row, "value" | "entries">): TraceRow => ({
      symbol,
      value: rational(value, tableau.denominator),
      entries: entries.map((entry) => rational(entry, tableau.denominator)),
    });
    const rows = [
      this.objectiveRow(exact(SCALED_OBJECTIVE_SYMBOL, tableau.objective)),
      ...tableau.rows.map((row) => exact(row.basic.symbol, row)),
    ];
    if (phase === "feasibility") {
      const { value, entries } = phaseOneRow(tableau);
      rows.push(exact("w", { value: -value, entries: entries.map((entry) => -entry) }));
    }
    const step = pivot ? { row: pivot.row && tableau.rows.indexOf(pivot.row) + 1, column: pivot.column } : null;
    this.steps.push({ kind: "tableau", number, phase, columns: tableau.columns.map(columnSymbol), rows, pivot: step });
  }

  /** Notes that a cut or a node begins. */
  announce(kind: "cut" | "node", number: number): void {
    if (this.keepingSteps && this.tableauCount < TRACE_CAPS.tableaux) this.steps.push({ kind, number });
  }

  cutInSlacks(tableau: Tableau, row: Row): SymbolRule | undefined {
    return this.symbols.length > 0 ? nonNegativityRule(tableau, row) : undefined;
  }

  impossible(tableau: Tableau, row: Row, reason: ImpossibleRow["reason"]): void {
    if (this.symbols.length > 0) this.impossibleRow = rowEquation(tableau, row, reason);
  }

  node(number: number, parent: number | null, branch: Branch | null, bound: Rational | null, fate: Fate): void {
    if (number > TRACE_CAPS.treeNodes) return;
    this.tree[number - 1] = {
      number,
      parent,
      branch: branch && {
        variable: branch.variable,
        relation: branch.side === "upper" ? "<=" : ">=",
        limit: rational(branch.bound),
      },
      bound: bound && plannerObjective(this.canonical, bound),
      fate,
    };
  }

  settle(number: number, fate: Fate): void {
    if (number <= TRACE_CAPS.treeNodes) this.tree[number - 1] = { ...this.tree[number - 1], fate };
  }

  trace(): Trace {
    const { symbols, tableauCount, impossibleRow } = this;
    const tree = this.tree.length > 1 ? [...this.tree] : [];
    return { symbols, steps: [...this.steps], tableauCount, tree, bounds: this.bounds.points(), impossibleRow };
  }

  private objectiveRow(scaled: TraceRow): TraceRow {
    if (this.objectiveIsScaled) return scaled;
    const { canonical } = this;
    const entries = scaled.entries.map((entry) => multiply(entry, canonical.objectiveUnit));
    return { symbol: canonical.objective.symbol, value: plannerObjective(canonical, scaled.value), entries };
  }
}

import type { Sense } from "../../model/problem";
import type { DecimalMark } from "../cells/number-text";
import type { Slot } from "../cells/slots";

export interface GoalLayout {
  readonly sense: Sense;
  readonly name: string;
  readonly coefficients: readonly Slot[];
}

export interface NamedLayout {
  readonly name: string;
  /** `column C`, `row 4`: names it when its own name is missing or taken. */
  readonly place: string;
}

export interface VariableLayout extends NamedLayout {
  readonly label: Slot;
  readonly type?: Slot;
  readonly lower?: Slot;
  readonly upper?: Slot;
  readonly plan?: Slot;
}

export interface ConstraintLayout extends NamedLayout {
  readonly coefficients: readonly Slot[];
  readonly relation: Slot;
  readonly limit: Slot;
  readonly used?: Slot;
  readonly slack?: Slot;
}

/** Which cell plays which part in a model, before any of them is read. */
export interface ModelLayout {
  readonly sheet: string;
  readonly decimalMark?: DecimalMark;
  readonly objective: GoalLayout;
  readonly tieBreaks: readonly GoalLayout[];
  readonly variables: readonly VariableLayout[];
  readonly constraints: readonly ConstraintLayout[];
}

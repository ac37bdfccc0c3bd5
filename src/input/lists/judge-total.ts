// Whether a row is a total: by adding up, and by what else sets it apart from the rows that it adds.
import type { TotalWording } from "../cells/totals";
import type { Agreement } from "./sums";

export interface Evidence extends Agreement {
  readonly wording: TotalWording | undefined;
  /** It has every figure that an entry needs. */
  readonly isComplete: boolean;
  /** It lacks a name, or something else that the rows before it all have. */
  readonly isOdd: boolean;
  readonly isUnnamed: boolean;
  readonly hasSumFormula: boolean;
  /** It is named as the row before it is, like P3 after P2. */
  readonly isNamedAlike: boolean;
  /** No entry follows at once. */
  readonly isLast: boolean;
  /** Each of its figures is above all before it. */
  readonly isLargest: boolean;
  readonly cannotBeEntry: boolean;
}

export type Judgement = "total" | "likely-total" | "unsure" | "likely-entry" | "entry";

export function judge(evidence: Evidence): Judgement {
  return evidence.wording ? judgeLabelled(evidence) : judgeUnlabelled(evidence);
}

function judgeLabelled(evidence: Evidence): Judgement {
  const { wording, filled, added, supporting, parts, isComplete, isLast, isLargest, hasSumFormula } = evidence;
  if (added === filled || hasSumFormula) return "total";
  if (!isComplete) return wording !== "mixed" || added + supporting > 0 ? "total" : "unsure";
  if (wording === "plain") return added > 0 ? "total" : "likely-total";
  if (added > 0 && parts > 1 && (wording === "bare" || isLargest)) return "unsure";
  // A typed total goes stale when a row above it changes.
  if (isLast && isLargest && parts > 1) return "likely-total";
  return wording === "bare" ? "likely-entry" : "entry";
}

/** One figure is often the sum of two others by chance, and two figures sometimes are. */
function judgeUnlabelled(evidence: Evidence): Judgement {
  const { filled, added, parts, isOdd, isUnnamed, isWeighted, isLast, cannotBeEntry } = evidence;
  if (filled === 0 || added < filled) return "entry";
  if (evidence.hasSumFormula) return "total";
  if (evidence.isNamedAlike) return "entry";
  const isSum = parts > 1 || isWeighted;
  const lostItsName = isOdd && isUnnamed;
  if ((isSum && lostItsName) || (parts > 1 && cannotBeEntry)) return "total";
  if (!isSum) return !lostItsName ? "entry" : evidence.isComplete || !isLast ? "likely-total" : "total";
  if (filled === 1) return !isLast ? "entry" : isOdd ? "likely-total" : parts > 2 ? "likely-entry" : "entry";
  if (isOdd || (isLast && parts > 2)) return "total";
  return parts > 2 || cannotBeEntry || (isLast && isWeighted && parts > 1) ? "likely-total" : "likely-entry";
}

// The ribbon runs in a page of its own, and tells an open pane what it found. The channel stays within the browser and
// the add-in's origin, but reaches the panes of other workbooks too, so a pane takes only what its own workbook bears out.
import { type ReportContext, formatMoment } from "../report/provenance";
import type { Overview } from "./overview";
import type { Planned } from "./plan-sheet";
import type { ReportState } from "./report-sheet";
import type { ScenarioRun } from "./scenarios/run";

const CHANNEL = "wholeplan-ribbon";

/** A kind holds functions, which cannot be sent, and the pane has read the input itself. */
export interface PlanNews extends Omit<Planned, "kind" | "input"> {
  /** What only the run could read, by recalculating. */
  readonly completed?: object;
}

export interface News {
  readonly plan?: PlanNews;
  readonly comparison?: ScenarioRun;
}

export function newsOf({ kind, input, ...rest }: Planned): PlanNews {
  return { ...rest, completed: kind.completion?.partOf(input) };
}

export function tell(news: News): void {
  if (typeof BroadcastChannel === "undefined") return;
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(news);
  channel.close();
}

/** Returns a function that ends this. */
export function listen(onNews: (news: News) => void): () => void {
  if (typeof BroadcastChannel === "undefined") return () => {};
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }: MessageEvent<News>) => onNews(data);
  return () => channel.close();
}

/** Whether the report in the workbook is current, and the one that this run wrote. */
export function isCurrentAndFrom(
  report: ReportState | null | undefined,
  resultSheet: string,
  { solvedAt }: ReportContext,
): boolean {
  return report?.state === "current" && report.sheet === resultSheet && report.solvedAt === formatMoment(solvedAt);
}

/** The plan as if the pane had made it, if it answers the sheet on show. */
export function planIn({ completed, ...news }: PlanNews, { found, result }: Overview): Planned | null {
  if (!found?.input || !isCurrentAndFrom(result, news.resultSheet, news)) return null;
  if (found.kind.fingerprint(found.input) !== news.inputs) return null;
  return {
    ...found,
    ...news,
    input: (completed && found.kind.completion?.withPart(found.input, completed)) ?? found.input,
  };
}

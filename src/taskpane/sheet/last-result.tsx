import type { ReactNode } from "react";
import { Notice } from "../controls/notice";
import { SheetLink } from "../controls/sheet-link";
import type { SheetProps } from "./run-screen";
import type { ReportState } from "../../planning/report-sheet";

/** What the workbook's result sheet is worth, whoever made it. */
export function LastResult({ overview: { result }, found, planning }: SheetProps): ReactNode {
  const { noun, again } = found.kind.words;
  if (!result) {
    return (
      planning.last && (
        <Notice tone="info" headline={`The ${noun} has changed`}>
          The result last shown here no longer applies.
        </Notice>
      )
    );
  }
  return <ReportNotice report={result} name="result" changed={`The ${noun}`} again={again} />;
}

interface ReportProps {
  readonly report: ReportState;
  readonly name: string;
  /** What may have changed, to begin a sentence. */
  readonly changed: string;
  readonly again: string;
}

export function ReportNotice({ report: { sheet, solvedAt, state }, name, changed, again }: ReportProps): ReactNode {
  const made = solvedAt && `It dates from ${solvedAt}.`;
  const [standing, detail] = {
    current: ["up to date", made],
    outdated: ["out of date", `${made} ${changed} has changed since. ${again}`],
    unfinished: ["unfinished", `Its sheet was not written to the end. ${again}`],
  }[state];
  return (
    <div role="status">
      <Notice tone={state === "current" ? "info" : "warning"} headline={`The ${name} is ${standing}`}>
        <span>{detail}</span>
        <SheetLink sheet={sheet}>{`Open the ${name} sheet`}</SheetLink>
      </Notice>
    </div>
  );
}

import type { ReactNode } from "react";
import { Notice } from "../controls/notice";
import { SheetLink } from "../controls/sheet-link";
import type { SheetProps } from "./run-screen";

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
  const made = result.solvedAt && `It dates from ${result.solvedAt}.`;
  const [headline, detail] = {
    current: ["The result is up to date", made],
    outdated: ["The result is out of date", `${made} The ${noun} has changed since. ${again}`],
    unfinished: ["The result is unfinished", `Its sheet was not written to the end. ${again}`],
  }[result.state];
  return (
    <div role="status">
      <Notice tone={result.state === "current" ? "info" : "warning"} headline={headline}>
        <span>{detail}</span>
        <SheetLink sheet={result.sheet}>Open the result sheet</SheetLink>
      </Notice>
    </div>
  );
}

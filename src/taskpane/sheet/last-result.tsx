import type { ReactNode } from "react";
import type { Overview } from "../../planning/overview";
import { Notice } from "../controls/notice";
import { SheetLink } from "../controls/sheet-link";

interface Props {
  readonly overview: Overview;
  readonly noun: "model" | "order";
  /** The pane showed a result for this sheet, and the inputs have changed since. */
  readonly hasLapsed: boolean;
}

/** What the workbook's result sheet is worth, whoever made it. */
export function LastResult({ overview: { result }, noun, hasLapsed }: Props): ReactNode {
  if (!result) {
    return (
      hasLapsed && (
        <Notice tone="info" headline={`The ${noun} has changed`}>
          The result last shown here no longer applies.
        </Notice>
      )
    );
  }
  const made = result.solvedAt && `It dates from ${result.solvedAt}.`;
  const again = noun === "model" ? "Solve again." : "Plan the cutting again.";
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

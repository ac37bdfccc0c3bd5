import { Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Confirmation } from "../../report/provenance";
import { nameCells } from "../../workbook/address";
import { LeftOut } from "../controls/figures";
import { Notice } from "../controls/notice";
import { useCommands } from "../state/use-commands";

const MOST_DIFFERENCES = 5;

interface Props {
  readonly confirmation: Confirmation;
  readonly sheet: string;
}

/** Whether Excel's own formulas bore the plan out. */
export function ConfirmationNotice({ confirmation, sheet }: Props): ReactNode {
  const { selectCells } = useCommands();
  if (confirmation.kind === "not checked") {
    return (
      <Notice tone="warning" headline="Not confirmed by Excel">
        {confirmation.reason}
      </Notice>
    );
  }
  if (confirmation.kind === "agrees") {
    return (
      <Notice tone="good" headline="Confirmed by Excel">
        With this plan in your cells, your formulas give the same goal and limits.
      </Notice>
    );
  }
  const { differences } = confirmation;
  return (
    <Notice tone="bad" headline="Excel calculates other values">
      <span>Do not rely on this plan. Recalculate and solve again; if they still differ, check these formulas.</span>
      {differences.slice(0, MOST_DIFFERENCES).map(({ cell, ours, excels }, index) => (
        <span key={index}>
          <Link inline onClick={() => selectCells(cell)}>
            {nameCells(cell, sheet)}
          </Link>{" "}
          is {String(excels) || "empty"} in Excel, and {ours} here.
        </span>
      ))}
      <LeftOut of={differences} noun="cell" most={MOST_DIFFERENCES} />
    </Notice>
  );
}

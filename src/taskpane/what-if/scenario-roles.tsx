import { type ReactNode, useEffect, useState } from "react";
import type { Understanding } from "../../input/lists/understanding";
import type { Overview } from "../../planning/overview";
import { understandScenarios } from "../../planning/scenarios/read/list";
import { faultsOf } from "../../workbook/fault";
import { Fold, Hint } from "../controls/layout";
import Roles from "../reading/roles";
import { usePane } from "../state/pane";

/** `found` is new whenever the workbook has been read again, and then so is the Scenarios sheet. */
export function ScenarioRoles({ sheet, found }: Pick<Overview, "sheet" | "found">): ReactNode {
  const { workbook } = usePane();
  const [read, setRead] = useState<Understanding | string>("");
  useEffect(() => {
    let isWanted = true;
    const failed = (error: unknown): string => faultsOf(error)[0].message;
    void understandScenarios(workbook, sheet)
      .catch(failed)
      .then((result) => isWanted && setRead(result));
    return () => void (isWanted = false);
  }, [workbook, sheet, found]);
  return (
    <Fold title="How the Scenarios sheet is read">
      {typeof read === "string" ? (
        <Hint>{read}</Hint>
      ) : (
        <Roles sheet={sheet} understanding={read} hasChoices={read.chosen.length > 0} />
      )}
    </Fold>
  );
}

import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Fold } from "../controls/layout";
import type { SheetProps } from "./run-screen";

/** For a sheet that was taken for something that it is not. */
export function OtherWays({ onOpen }: Pick<SheetProps, "onOpen">): ReactNode {
  return (
    <Fold title="Read this sheet another way">
      <Button onClick={() => onOpen("formulas")}>Use my formulas</Button>
      <Button onClick={() => onOpen("ranges")}>Pick ranges</Button>
    </Fold>
  );
}

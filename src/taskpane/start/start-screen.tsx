import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Overview } from "../../planning/overview";
import { Trouble } from "../controls/faults";
import { ImportFile } from "./import-file";
import { Fold, Hint, Paragraph, Screen, Section } from "../controls/layout";
import { PurchaseButton } from "./purchase-button";
import { SampleList } from "./sample-list";
import type { SideScreen } from "../state/screens";

interface Props {
  readonly overview: Extract<Overview, { kind: "none" }>;
  readonly onOpen: (screen: SideScreen) => void;
}

/** For a sheet without a model. */
export function StartScreen({ overview, onOpen }: Props): ReactNode {
  if (overview.emptyWorkbook) {
    return (
      <Screen title="Welcome to Wholeplan">
        <Trouble />
        <Paragraph>Say what you want most and what limits you. Wholeplan finds the best plan in whole units.</Paragraph>
        <PurchaseButton />
        <Section title="Or start from a sample">
          <SampleList />
        </Section>
        <ImportFile />
      </Screen>
    );
  }
  return (
    <Screen title="No model on this sheet" subtitle={overview.sheet}>
      <Trouble />
      <PurchaseButton />
      <Section title="Already have your numbers here?">
        <Button onClick={() => onOpen("formulas")}>Use my formulas</Button>
        <Hint>Your formulas work out the totals, as for Excel's Solver.</Hint>
        <Button onClick={() => onOpen("ranges")}>Pick ranges</Button>
        <Hint>Your cells hold plain numbers per unit.</Hint>
      </Section>
      <Fold title="What Wholeplan looks for">
        <Paragraph>
          A table with a row that starts with Maximize or Minimize, and a row for each limit with ≤, ≥ or =. For
          cutting, the headings Piece, Length and Quantity.
        </Paragraph>
      </Fold>
      <Section title="Or start from a sample">
        <SampleList />
      </Section>
      <ImportFile />
    </Screen>
  );
}

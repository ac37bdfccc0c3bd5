import { Button } from "@fluentui/react-components";
import { Fragment, type ReactNode } from "react";
import type { Overview } from "../../planning/overview";
import { SHEET_KINDS } from "../../sheets/kinds";
import { Trouble } from "../controls/faults";
import { Fold, Hint, Paragraph, Screen, Section } from "../controls/layout";
import { Notice } from "../controls/notice";
import { singlePress } from "../controls/single-press";
import type { SideScreen } from "../sheet/run-screen";
import { useCommands } from "../state/use-commands";
import { ImportFile } from "./import-file";
import { SampleList } from "./sample-list";
import { TemplateButtons } from "./template-buttons";

interface Props {
  readonly overview: Overview;
  readonly onOpen: (screen: SideScreen) => void;
}

/** For a sheet without a model. */
export function StartScreen({ overview, onOpen }: Props): ReactNode {
  const { choose } = useCommands();
  if (overview.emptyWorkbook) {
    return (
      <Screen title="Welcome to Wholeplan">
        <Trouble />
        <Paragraph>Say what you want most and what limits you. Wholeplan finds the best plan in whole units.</Paragraph>
        <TemplateButtons />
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
      <TemplateButtons />
      <Section title="Already have your numbers here?">
        <Button onClick={() => onOpen("formulas")}>Use my formulas</Button>
        <Hint>Your formulas work out the totals, as for Excel's Solver.</Hint>
        <Button onClick={() => onOpen("ranges")}>Pick ranges</Button>
        <Hint>Your cells hold plain numbers per unit.</Hint>
        {SHEET_KINDS.map(
          ({ id, anyLayout }) =>
            anyLayout && (
              <Fragment key={id}>
                <Button {...singlePress(() => choose(overview.sheet, { kind: id }))}>{anyLayout.button}</Button>
                <Hint>{anyLayout.hint}</Hint>
              </Fragment>
            ),
        )}
        {overview.hasChoices && <Notice tone="info" headline="No list with numbers was found on this sheet" />}
      </Section>
      <Fold title="What Wholeplan looks for">
        {[...new Set(SHEET_KINDS.map(({ words }) => words.layout))].map((layout) => (
          <Paragraph key={layout}>{layout}</Paragraph>
        ))}
      </Fold>
      <Section title="Or start from a sample">
        <SampleList />
      </Section>
      <ImportFile />
    </Screen>
  );
}

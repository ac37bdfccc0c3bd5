import { Button } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { isCurrentAndFrom } from "../../planning/news";
import { type AppliedScenario, applyScenario } from "../../planning/scenarios/apply";
import { type ScenarioRun, runScenarios } from "../../planning/scenarios/run";
import { addScenarioInput, addScenariosSheet } from "../../planning/scenarios/scenarios-sheet";
import { MOST_LINES } from "../../report/blocks";
import { Trouble } from "../controls/faults";
import { LeftOut } from "../controls/figures";
import { Announcement, BackButton, Hint, List, Paragraph, Screen, Section } from "../controls/layout";
import { Notice } from "../controls/notice";
import { SheetLink } from "../controls/sheet-link";
import { singlePress } from "../controls/single-press";
import { ReportNotice } from "../sheet/last-result";
import { type Count, CountedProgress } from "../sheet/progress";
import { RunButton } from "../sheet/run-button";
import type { SideScreenProps } from "../sheet/run-screen";
import { usePane } from "../state/pane";
import { useCommands } from "../state/use-commands";
import { useRun } from "../state/use-run";
import { ScenarioRoles } from "./scenario-roles";
import { useComparisonState } from "./use-comparison-state";

type Shown =
  | ({ readonly kind: "compared" } & ScenarioRun)
  | ({ readonly kind: "applied"; readonly name: string } & Pick<AppliedScenario, "keptAs" | "resultSheet">);

interface ComparedProps {
  readonly compared: Extract<Shown, { kind: "compared" }>;
  readonly onApply: (name: string) => void;
}

function Compared({ compared: { rows, resultSheet, context }, onApply }: ComparedProps): ReactNode {
  return (
    <Section title={`As run at ${context.solvedAt.toLocaleTimeString([], { timeStyle: "short" })}`}>
      <List>
        {rows.slice(0, MOST_LINES).map(({ name, tone, status, objective, difference, canApply }) => {
          const apply = canApply && (
            <Button size="small" aria-label={`Apply ${name}`} {...singlePress(() => onApply(name))}>
              Apply
            </Button>
          );
          return (
            <li key={name}>
              <Notice tone={tone} headline={name} action={apply}>
                {objective && <span>{difference ? `${objective} (${difference} on the base)` : objective}</span>}
                <span>{status}</span>
              </Notice>
            </li>
          );
        })}
      </List>
      <LeftOut of={rows} noun="scenario" />
      <SheetLink sheet={resultSheet}>Open the comparison sheet</SheetLink>
      <Hint>Apply puts a scenario's values and plan in your sheet. The old values are kept as a scenario.</Hint>
    </Section>
  );
}

function Scenarios({ overview: { sheet, scenarios, found }, onClose }: SideScreenProps): ReactNode {
  const pane = usePane();
  const { workbook, runner, store, news } = pane;
  const { addSheet, openSheet } = useCommands();
  const { run, start, stop } = useRun<Count>(pane);
  const [shown, setShown] = useState<Shown | null>(null);
  const last = useComparisonState(sheet, run !== null);
  const [taken, setTaken] = useState<ScenarioRun | null>(null);
  const stands = ({ resultSheet, context }: ScenarioRun): boolean => isCurrentAndFrom(last, resultSheet, context);
  const heard = news.comparison;
  if (heard && heard !== taken && stands(heard)) {
    setTaken(heard);
    setShown({ kind: "compared", ...heard });
  }
  const isSuperseded = shown?.kind === "compared" && last !== undefined && !stands(shown);
  const body = useRef<HTMLElement>(null);
  useEffect(() => {
    body.current?.scrollTo(0, 0);
  }, [shown]);

  const compare = (): void =>
    start(async (control) => {
      setShown(null);
      const compared = await store.exclusively(() => runScenarios(workbook, runner, { sheet, ...control }));
      if (compared) setShown({ kind: "compared", ...compared });
    });
  const apply = (name: string): void =>
    start(async (control) => {
      const applied = await store.exclusively(() => applyScenario(workbook, runner, sheet, name, control));
      setShown({ ...applied, kind: "applied", name });
    });
  const create = (): void => addSheet(() => addScenariosSheet(workbook, sheet));
  const addInputs = (): void => addSheet(async () => addScenarioInput(workbook, sheet, await workbook.selection()));

  function close(): void {
    if (scenarios?.isActive || scenarios?.isCompared) openSheet(sheet);
    onClose();
  }

  function content(): ReactNode {
    if (run) return <CountedProgress title={shown ? "Applying the scenario" : "Solving each scenario"} run={run} />;
    if (!scenarios) {
      return (
        <Paragraph>
          A scenario is your sheet with a few numbers changed, such as a larger budget or a higher demand. You type each
          one in a column of a Scenarios sheet, and Wholeplan compares their best plans.
        </Paragraph>
      );
    }
    return (
      <>
        {last && (!shown || isSuperseded) && (
          <ReportNotice
            report={last}
            name="comparison"
            changed="A scenario or the base"
            again="Run the scenarios again."
          />
        )}
        {shown?.kind === "compared" && !isSuperseded && <Compared compared={shown} onApply={apply} />}
        {shown?.kind === "applied" && (
          <Notice tone="info" headline={`"${shown.name}" is now the base`}>
            {shown.keptAs && <span>The old values are kept as the scenario "{shown.keptAs}".</span>}
            <SheetLink sheet={shown.resultSheet}>Open the result sheet</SheetLink>
          </Notice>
        )}
        <Section title="Set up scenarios">
          <Paragraph>Give each scenario a column, and type only the values that differ from the base.</Paragraph>
          {!scenarios.isActive && <SheetLink sheet={scenarios.sheet}>Open the Scenarios sheet</SheetLink>}
          <Button {...singlePress(addInputs)}>Add the selected cells</Button>
          <Hint>To vary an input that is not listed, select its cell on your own sheet first.</Hint>
        </Section>
        <ScenarioRoles sheet={scenarios.sheet} found={found} />
      </>
    );
  }

  const footer = (
    <>
      {!run && <BackButton onClose={close} />}
      <RunButton
        label={scenarios ? "Run scenarios" : "Add a Scenarios sheet"}
        isRunning={run !== null}
        onStart={scenarios ? compare : create}
        onStop={stop}
      />
    </>
  );
  return (
    <Screen ref={body} title="Scenarios" subtitle={sheet} footer={footer}>
      <Announcement>{run ? "Solving" : shown && "Finished"}</Announcement>
      <Trouble />
      {content()}
    </Screen>
  );
}

export default function ScenariosScreen({ overview, onClose }: SideScreenProps): ReactNode {
  // A sheet with no model may hold inputs, so going there keeps the model in hand.
  const [held, setHeld] = useState(overview);
  if (overview !== held && (overview.found || overview.scenarios)) setHeld(overview);
  const scenarios = held.scenarios && {
    ...held.scenarios,
    isActive: overview.scenarios?.isActive ?? false,
    isCompared: overview.scenarios?.isCompared ?? false,
  };
  return <Scenarios key={held.sheet} overview={{ ...held, scenarios }} onClose={onClose} />;
}

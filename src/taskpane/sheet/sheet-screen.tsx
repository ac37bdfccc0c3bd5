import { Button } from "@fluentui/react-components";
import { type ReactNode, lazy, useMemo, useState } from "react";
import type { Planned } from "../../planning/plan-sheet";
import { isSameQuestion } from "../../planning/read-sheet";
import type { ReadSheet, Working } from "../../sheets/kind";
import { Sections } from "../controls/blocks";
import { CardButton } from "../controls/card-button";
import { ButtonRow, Fold, Hint, Section } from "../controls/layout";
import { Notice } from "../controls/notice";
import { singlePress } from "../controls/single-press";
import { HowItWasRead } from "../reading/reading";
import { usePane } from "../state/pane";
import { useCommands } from "../state/use-commands";
import { ConfirmationNotice } from "./confirmation";
import { LastResult } from "./last-result";
import { Options } from "./options";
import { Progress } from "./progress";
import { Result } from "./result";
import { RunScreen, type SheetProps } from "./run-screen";

const WorkingScreen = lazy(() => import(/* webpackChunkName: "working" */ "./working-screen"));
const AdviceScreen = lazy(() => import(/* webpackChunkName: "advice" */ "../what-if/advice-screen"));

/** The screen of a sheet of any kind. */
export function SheetScreen(props: SheetProps): ReactNode {
  const { overview, found, planning, onOpen } = props;
  const { kind, input } = found;
  const { brief, editor } = kind;
  const { run, outcome, isRestored } = planning;
  const { addSheet } = useCommands();
  const { attempt } = usePane();
  const understood = useMemo(() => (input ? brief.input(input) : []), [brief, input]);
  const offer = useMemo(() => input && brief.offer?.(input), [brief, input]);
  const [explained, setExplained] = useState<{ outcome: Planned; working?: Working } | null>(null);
  const [asked, setAsked] = useState<ReadSheet | null>(null);
  const isComplete = input && !kind.completion?.lack(input);
  // Recalculating can itself change the input, and the warning about the plan in the cells must outlast that.
  const lapsed = outcome ? undefined : planning.last?.confirmation;

  if (explained?.working && explained.outcome === outcome)
    return <WorkingScreen outcome={outcome} working={explained.working} onClose={() => setExplained(null)} />;
  if (asked && isSameQuestion(asked, found)) return <AdviceScreen read={asked} onClose={() => setAsked(null)} />;
  // Otherwise coming back to that sheet would start the solves again, unasked.
  if (asked) setAsked(null);

  function content(): ReactNode {
    const roles = <HowItWasRead overview={overview} hasOutcome={outcome !== null} />;
    if (!input) return roles;
    if (run) {
      const { soFar } = run;
      const isOurs = soFar?.kind.id === kind.id && soFar.input.sheet === overview.sheet && soFar.answer.objective;
      return (
        <Progress run={run} timeLimitSeconds={overview.options.timeLimitSeconds}>
          {isOurs && <Sections blocks={brief.soFar(soFar.input, soFar.answer)} />}
        </Progress>
      );
    }
    // A result that the pane did not make may hold a best plan too. If it does not, the advice says so.
    const hasResult = outcome || overview.result?.state === "current";
    const mayAdvise = kind.whatMore && hasResult && isComplete && (brief.mayAdvise?.(input, outcome?.answer) ?? true);
    const next = (
      <>
        <Section title="What if?">
          {mayAdvise && (
            <CardButton
              title="What more would buy"
              text="See which limit is worth easing, and by how much."
              onPress={() => setAsked({ kind, input })}
            />
          )}
          <CardButton
            title="Scenarios"
            text="Try other numbers and compare the plans side by side."
            onPress={() => onOpen("scenarios")}
          />
        </Section>
        {offer && (
          <Section title={offer.title}>
            <Hint>{offer.hint}</Hint>
            <Button {...singlePress(() => addSheet(offer.add))}>{offer.button}</Button>
          </Section>
        )}
      </>
    );
    if (!outcome) {
      return (
        <>
          <LastResult {...props} />
          {mayAdvise && next}
          {roles}
          <Sections blocks={understood} />
          {!mayAdvise && next}
        </>
      );
    }
    const explain = async (): Promise<void> =>
      setExplained({ outcome, working: await kind.working?.(outcome.input, outcome.answer) });
    return (
      <>
        <Result
          outcome={outcome}
          options={overview.options}
          onApply={(answer) => planning.apply({ ...outcome, answer })}
          onExplain={() => attempt(explain)}
        >
          {next}
        </Result>
        <Fold title={`The ${kind.words.noun} in brief`}>
          <Sections blocks={understood} />
        </Fold>
        {roles}
      </>
    );
  }

  const mayRestore = overview.canRestore && !isRestored && !run;
  return (
    <RunScreen
      {...props}
      size={isComplete ? brief.size(input) : undefined}
      secondAction={mayRestore && <Button {...singlePress(planning.restore)}>Restore previous values</Button>}
    >
      <div role="status" hidden={!isRestored}>
        {isRestored && <Notice tone="info" headline="The previous values are back" />}
      </div>
      {lapsed?.kind === "disagrees" && <ConfirmationNotice confirmation={lapsed} sheet={overview.sheet} />}
      {content()}
      {!run && (
        <>
          {input && <Options read={outcome ?? { kind, input }} options={overview.options} />}
          {!editor && (
            <Fold title="Read this sheet another way">
              <Button onClick={() => onOpen("formulas")}>Use my formulas</Button>
              <Button onClick={() => onOpen("ranges")}>Pick ranges</Button>
            </Fold>
          )}
          <ButtonRow>
            {editor && <Button onClick={() => onOpen(editor.screen)}>{editor.button}</Button>}
            <Button onClick={() => onOpen("samples")}>New sheet</Button>
          </ButtonRow>
          {editor?.screen === "ranges" && <Button onClick={() => onOpen("formulas")}>Use my formulas</Button>}
        </>
      )}
    </RunScreen>
  );
}

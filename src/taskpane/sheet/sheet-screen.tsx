import { Button } from "@fluentui/react-components";
import { type ReactNode, memo, useMemo } from "react";
import type { Block } from "../../report/blocks";
import type { Brief, SheetInput } from "../../sheets/kind";
import { Blocks } from "../controls/blocks";
import { Fold, Hint, Section } from "../controls/layout";
import { singlePress } from "../controls/single-press";
import { TimeLimit } from "../model/options";
import { HowItWasRead } from "../reading/reading";
import { useCommands } from "../state/use-commands";
import { repaint } from "../theme/repaint";
import { useLook } from "../theme/use-look";
import { LastResult } from "./last-result";
import { OtherWays } from "./other-ways";
import { Progress } from "./progress";
import { RunScreen, type SheetProps } from "./run-screen";
import { Total, Verdict } from "./verdict";
import { WhatIf } from "./what-if";

/** Each heading begins a section. */
const Sections = memo(function Sections({ blocks }: { readonly blocks: readonly Block[] }): ReactNode {
  const { palette } = useLook();
  const starts = blocks.flatMap((block, index) => (block.kind === "heading" ? [{ index, title: block.text }] : []));
  return starts.map(({ index, title }, place) => {
    const body = blocks.slice(index + 1, starts[place + 1]?.index).map((block) => repaint(block, palette));
    return (
      <Section key={index} title={title}>
        <Blocks blocks={body} label={title} />
      </Section>
    );
  });
});

/** For any kind of sheet that can give itself in brief. */
export default function SheetScreen(props: SheetProps & { readonly brief: Brief<SheetInput, unknown> }): ReactNode {
  const { overview, found, planning, brief, onOpen } = props;
  const { kind, input } = found;
  const { run, outcome } = planning;
  const { addSheet } = useCommands();
  const understood = useMemo(() => (input ? brief.input(input) : []), [brief, input]);
  const answer = useMemo(() => (outcome ? brief.answer(outcome.input, outcome.answer) : []), [brief, outcome]);
  const offer = useMemo(() => input && brief.offer?.(input), [brief, input]);

  function content(): ReactNode {
    const roles = <HowItWasRead overview={overview} hasOutcome={outcome !== null} />;
    if (!input) return roles;
    if (run) {
      const soFar = run.soFar?.kind.id === kind.id && kind.standing(run.soFar.answer).objective && run.soFar;
      return (
        <Progress run={run} timeLimitSeconds={overview.options.timeLimitSeconds}>
          {soFar && <Sections blocks={brief.soFar(soFar.answer)} />}
        </Progress>
      );
    }
    return (
      <>
        {outcome ? <Verdict outcome={outcome} /> : <LastResult {...props} />}
        {outcome && <Total name="Cost" outcome={outcome} />}
        {!outcome && roles}
        <Sections blocks={outcome ? answer : understood} />
        <WhatIf
          onScenarios={() => onOpen("scenarios")}
          onWhatMore={outcome && kind.whatMore ? () => onOpen("advice") : undefined}
        />
        {offer && (
          <Section title={offer.title}>
            <Hint>{offer.hint}</Hint>
            <Button {...singlePress(() => addSheet(offer.add))}>{offer.button}</Button>
          </Section>
        )}
        {outcome && (
          <Fold title={`The ${kind.words.noun} in brief`}>
            <Sections blocks={understood} />
          </Fold>
        )}
        {outcome && roles}
        <Fold title="Options">
          <TimeLimit sheet={overview.sheet} options={overview.options} />
        </Fold>
      </>
    );
  }

  return (
    <RunScreen {...props} size={input && brief.size(input)}>
      {content()}
      {!run && !outcome && <OtherWays onOpen={onOpen} />}
      {!run && (
        <div>
          <Button onClick={() => onOpen("samples")}>New sheet</Button>
        </div>
      )}
    </RunScreen>
  );
}

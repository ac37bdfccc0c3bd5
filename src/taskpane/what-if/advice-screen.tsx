import { type ReactNode, useEffect, useRef, useState } from "react";
import type { SweepRequest } from "../../analysis/what-if";
import { type Question, adviceSheet } from "../../planning/what-if-report";
import type { Advice, ReadSheet } from "../../sheets/kind";
import { Blocks } from "../controls/blocks";
import { Trouble } from "../controls/faults";
import { Announcement, BackButton, Hint, Section, Stack, Screen } from "../controls/layout";
import { SheetLink } from "../controls/sheet-link";
import { type Count, CountedProgress } from "../sheet/progress";
import { usePane } from "../state/pane";
import { useOnOpening, useRun } from "../state/use-run";
import { useLook } from "../theme/use-look";
import { SweepForm } from "./sweep-form";

type Written = Advice & { readonly resultSheet: string };

function AdviceView({ advice, name }: { readonly advice: Written; readonly name: string }): ReactNode {
  return (
    <Stack>
      <Blocks blocks={advice.inBrief(useLook())} label={name} />
      <SheetLink sheet={advice.resultSheet}>{`Open the ${name} sheet`}</SheetLink>
    </Stack>
  );
}

/** What more would buy, and sweeps for a kind that has them. */
export default function AdviceScreen({
  read: { kind, input },
  onClose,
}: {
  read: ReadSheet;
  onClose: () => void;
}): ReactNode {
  const pane = usePane();
  const { run, start, stop } = useRun<Count>(pane);
  const [gains, setGains] = useState<Written | null>(null);
  const [swept, setSwept] = useState<Written | "asked" | null>(null);
  const sweepView = useRef<HTMLDivElement>(null);
  useEffect(() => {
    sweepView.current?.scrollIntoView({ block: "nearest" });
  }, [swept]);

  const ask = (question: Question): Promise<Written> =>
    pane.store.exclusively(() => adviceSheet(pane.workbook, pane.runner, { sheet: input.sheet, ...question }));
  useOnOpening(() => start(async (control) => setGains(await ask(control))));
  const onSweep = (sweep: SweepRequest): void =>
    start(async (control) => {
      setSwept("asked");
      setSwept(await ask({ sweep, ...control }));
    });

  return (
    <Screen
      title="What more would buy"
      subtitle={input.sheet}
      footer={<BackButton onClose={onClose} onStop={run ? stop : undefined} />}
    >
      <Announcement>{run ? kind.words.doing : gains && "Finished"}</Announcement>
      <Trouble />
      {run && !swept && <CountedProgress title="Trying each limit" run={run} />}
      {gains && <AdviceView advice={gains} name="what-if" />}
      {kind.sweep && (
        <Section title="Sweep one limit">
          <Hint>Finds the best plan at each step of a range. Your {kind.words.noun} stays as it is.</Hint>
          <SweepForm limits={kind.sweep.limits(input)} isBlocked={run !== null} onSweep={onSweep} />
        </Section>
      )}
      {run && swept && <CountedProgress title="Solving each step" run={run} />}
      {swept && swept !== "asked" && (
        <div ref={sweepView} style={{ scrollMargin: 16 }}>
          <AdviceView advice={swept} name="sweep" />
        </div>
      )}
    </Screen>
  );
}

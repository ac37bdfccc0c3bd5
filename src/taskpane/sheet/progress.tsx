import { ProgressBar } from "@fluentui/react-components";
import { type ReactNode, useEffect, useState } from "react";
import { showNumber } from "../../numbers/number-format";
import type { Solved } from "../../sheets/kind";
import { Figures } from "../controls/figures";
import { Hint, Section } from "../controls/layout";
import type { Run } from "../state/use-run";
import { formatDuration } from "./duration";

const TICK_MILLISECONDS = 100;

function useSecondsSince(start: number): number {
  const [now, setNow] = useState(start);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), TICK_MILLISECONDS);
    return () => clearInterval(timer);
  }, []);
  return (now - start) / 1000;
}

interface Props {
  readonly run: Run<Solved>;
  readonly timeLimitSeconds: number;
  /** The plan so far. */
  readonly children?: ReactNode;
}

export interface Count {
  readonly done: number;
  readonly total: number;
}

/** For work that is many solves, one after another. */
export function CountedProgress({ title, run }: { readonly title: string; readonly run: Run<Count> }): ReactNode {
  const { startedAt, soFar } = run;
  const figures = [
    { name: "Done", value: soFar ? `${soFar.done} of ${soFar.total}` : "none yet" },
    { name: "Time", value: formatDuration(useSecondsSince(startedAt)) },
  ];
  return (
    <Section title={title}>
      <ProgressBar aria-label="Share done" thickness="large" value={soFar?.total ? soFar.done / soFar.total : 0} />
      <Figures figures={figures} />
      <Hint>You can stop at any time and keep what is done.</Hint>
    </Section>
  );
}

export function Progress({ run: { startedAt, soFar }, timeLimitSeconds, children }: Props): ReactNode {
  const { objective: best, bound } = soFar?.answer ?? {};
  const format = soFar?.kind.goalFormat(soFar.input);
  const seconds = useSecondsSince(startedAt);
  const figures = [
    { name: "Best so far", value: best ? showNumber(best, format) : "no plan yet" },
    { name: "Best possible", value: bound ? showNumber(bound, format) : "not known yet" },
    { name: "Time", value: formatDuration(seconds) },
  ];
  return (
    <>
      <Section title="Looking for the best plan">
        <ProgressBar
          aria-label="Share of the time limit used"
          thickness="large"
          value={Math.min(seconds / timeLimitSeconds, 1)}
        />
        <Figures figures={figures} />
        <Hint>You can stop at any time and keep the best plan found.</Hint>
      </Section>
      {children}
    </>
  );
}

import { type ReactNode, useState } from "react";
import { adviceSheet } from "../../planning/what-if-report";
import { MOST_LINES } from "../brief";
import { Trouble } from "../controls/faults";
import { LeftOut } from "../controls/figures";
import { Announcement, BackButton, List, Screen, Stack } from "../controls/layout";
import { SheetLink } from "../controls/sheet-link";
import { type Count, CountedProgress } from "../sheet/progress";
import type { SideScreenProps } from "../sheet/run-screen";
import { usePane } from "../state/pane";
import { useOnOpening, useRun } from "../state/use-run";

interface Lines {
  readonly lines: readonly string[];
  readonly resultSheet: string;
}

export function AdviceList({ lines, resultSheet }: Lines): ReactNode {
  return (
    <Stack>
      <List>
        {lines.slice(0, MOST_LINES).map((line, index) => (
          <li key={index}>{line}</li>
        ))}
      </List>
      <LeftOut of={lines} noun="limit" />
      <SheetLink sheet={resultSheet}>Open the what-if sheet</SheetLink>
    </Stack>
  );
}

/** What more would buy, for a kind of sheet that gives its own advice. */
export default function AdviceScreen({ overview, onClose }: SideScreenProps): ReactNode {
  const pane = usePane();
  const { workbook, runner, store } = pane;
  const [sheet] = useState(overview.sheet);
  const { run, start, stop } = useRun<Count>(pane);
  const [advice, setAdvice] = useState<Lines | null>(null);
  useOnOpening(() =>
    start(async (control) =>
      setAdvice(await store.exclusively(() => adviceSheet(workbook, runner, { sheet, ...control }))),
    ),
  );
  return (
    <Screen
      title="What more would buy"
      subtitle={sheet}
      footer={<BackButton onClose={onClose} onStop={run ? stop : undefined} />}
    >
      <Announcement>{run ? "Planning" : advice && "Finished"}</Announcement>
      <Trouble />
      {run && <CountedProgress title="Trying each limit" run={run} />}
      {advice && <AdviceList {...advice} />}
    </Screen>
  );
}

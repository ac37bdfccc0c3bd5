import { type ReactNode, useEffect, useRef, useState } from "react";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Sweep, SweepRequest, WhatMore } from "../../analysis/what-if";
import { type WhatIfSheet, sweepSheet, whatMoreSheet } from "../../planning/model/what-if-sheet";
import { sweepPicture } from "../../report/pictures/sweep-chart";
import { whatMoreLines } from "../../report/what-if/what-more";
import { PictureView } from "../controls/blocks";
import { Trouble } from "../controls/faults";
import { Announcement, BackButton, Hint, Screen, Section, Stack } from "../controls/layout";
import { type Count, CountedProgress } from "../sheet/progress";
import { SheetLink } from "../controls/sheet-link";
import { AdviceList } from "./advice-screen";
import { SweepForm } from "./sweep-form";
import { usePane } from "../state/pane";
import { useLook } from "../theme/use-look";
import { useOnOpening, useRun } from "../state/use-run";

function Swept({ model, result, resultSheet }: WhatIfSheet<Sweep>): ReactNode {
  const chart = sweepPicture(model.problem, result, useLook());
  const shown = useRef<HTMLDivElement>(null);
  useEffect(() => {
    shown.current?.scrollIntoView({ block: "nearest" });
  }, [result]);
  return (
    <div ref={shown} style={{ scrollMargin: 16 }}>
      <Stack>
        {chart ? <PictureView picture={chart} /> : <Hint>Too few plans were found in this range to draw a chart.</Hint>}
        <SheetLink sheet={resultSheet}>Open the sweep sheet</SheetLink>
      </Stack>
    </div>
  );
}

interface Props {
  readonly model: SheetModel;
  readonly onClose: () => void;
}

export default function WhatMoreScreen({ model, onClose }: Props): ReactNode {
  const pane = usePane();
  const { workbook, runner, store } = pane;
  const { sheet } = model;
  const { run, start, stop } = useRun<Count>(pane);
  const [gains, setGains] = useState<WhatIfSheet<WhatMore> | null>(null);
  const [swept, setSwept] = useState<WhatIfSheet<Sweep> | "asked" | null>(null);

  useOnOpening(() =>
    start(async (control) => {
      setGains(await store.exclusively(() => whatMoreSheet(workbook, runner, { sheet, ...control })));
    }),
  );

  const sweep = (request: SweepRequest): void =>
    start(async (control) => {
      setSwept("asked");
      setSwept(await store.exclusively(() => sweepSheet(workbook, runner, { sheet, ...request, ...control })));
    });

  return (
    <Screen
      title="What more would buy"
      subtitle={sheet}
      footer={<BackButton onClose={onClose} onStop={run ? stop : undefined} />}
    >
      <Announcement>{run ? "Solving" : gains && "Finished"}</Announcement>
      <Trouble />
      {run && !swept && <CountedProgress title="Trying each limit" run={run} />}
      {gains && <AdviceList lines={whatMoreLines(gains.model, gains.result)} resultSheet={gains.resultSheet} />}
      <Section title="Sweep one limit">
        <Hint>Finds the best plan at each step of a range. Your model stays as it is.</Hint>
        <SweepForm constraints={model.problem.constraints} isBlocked={run !== null} onSweep={sweep} />
      </Section>
      {run && swept && <CountedProgress title="Solving each step" run={run} />}
      {swept && swept !== "asked" && <Swept {...swept} />}
    </Screen>
  );
}

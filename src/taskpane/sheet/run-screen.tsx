import { type ReactNode, useEffect, useRef } from "react";
import { countOf } from "../../model/words";
import type { Overview } from "../../planning/overview";
import type { Found } from "../../planning/read-sheet";
import type { Fault } from "../../workbook/fault";
import { FaultList, Trouble } from "../controls/faults";
import { Announcement, Screen } from "../controls/layout";
import { Notice } from "../controls/notice";
import { OpenQuestions } from "../reading/reading";
import type { Planning } from "../state/use-planning";
import { RunButton } from "./run-button";
import { groupFaults } from "../../report/fault-groups";

/** The screens that open from a sheet's own, and close back to it. */
export type SideScreen = "ranges" | "formulas" | "samples" | "scenarios";

export interface SideScreenProps {
  readonly overview: Overview;
  readonly onClose: () => void;
}

export interface SheetProps {
  readonly overview: Overview;
  readonly found: Found;
  readonly planning: Planning;
  readonly onOpen: (screen: SideScreen) => void;
}

interface Props extends SheetProps {
  /** Such as `14 pieces`. */
  readonly size?: string;
  /** Kept in view, above the main button. */
  readonly secondAction?: ReactNode;
  readonly children: ReactNode;
}

function isQuestion({ message }: Fault): boolean {
  return message.includes("?");
}

function describeFaults(faults: readonly Fault[]): string {
  return faults.every(isQuestion) ? countOf(faults.length, "question") : `${countOf(faults.length, "thing")} to fix`;
}

/** A sheet's screen with its one action, which Stop replaces while it runs and faults hold back. */
export function RunScreen(props: Props): ReactNode {
  const { overview, found, planning, size, secondAction, children } = props;
  const { kind, faults } = found;
  const { words } = kind;
  const { outcome } = planning;
  const isRunning = planning.run !== null;
  const body = useRef<HTMLElement>(null);
  const hasFaults = faults !== undefined;

  useEffect(() => {
    body.current?.scrollTo(0, 0);
  }, [isRunning, overview.sheet, hasFaults]);

  function announcement(): string {
    if (isRunning) return words.doing;
    if (faults) return describeFaults(faults);
    return outcome ? `Finished. ${kind.verdict(outcome.input, outcome.answer).headline}` : `The ${words.noun} is ready`;
  }

  return (
    <Screen
      ref={body}
      title={overview.sheet}
      subtitle={size ? `${kind.origin}: ${size}` : kind.origin}
      footer={
        <>
          {secondAction}
          <RunButton
            label={words.button}
            isRunning={isRunning}
            isBlocked={hasFaults}
            onStart={planning.start}
            onStop={planning.stop}
          />
        </>
      }
    >
      <Announcement>{announcement()}</Announcement>
      <Trouble />
      {faults && (
        <>
          <Notice
            tone={faults.every(isQuestion) ? "warning" : "bad"}
            headline={`${describeFaults(faults)} before ${words.doing.toLowerCase()}`}
          >
            {faults.some((fault) => fault.cell) && "Click one to go to its cell."}
          </Notice>
          <FaultList faults={groupFaults(faults)} sheet={overview.sheet} />
        </>
      )}
      {!isRunning && <OpenQuestions overview={overview} hasOutcome={outcome !== null} />}
      {children}
    </Screen>
  );
}

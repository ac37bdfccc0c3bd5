import { type ReactNode, useEffect, useRef } from "react";
import { countOf } from "../../model/words";
import type { Overview } from "../../planning/overview";
import { FaultList, Trouble } from "../controls/faults";
import { Announcement, Screen } from "../controls/layout";
import { Notice } from "../controls/notice";
import { RunButton } from "./run-button";

interface Props {
  readonly overview: Overview;
  readonly subtitle: string;
  /** The main button's label, and what is announced while it works and before it has. */
  readonly words: { readonly action: string; readonly doing: string; readonly ready: string };
  readonly isRunning: boolean;
  /** Of the result on show. */
  readonly headline?: string;
  readonly onStart: () => void;
  readonly onStop: () => void;
  /** Kept in view, above the main button. */
  readonly secondAction?: ReactNode;
  readonly children: ReactNode;
}

/** A sheet's screen with its one action, which Stop replaces while it runs and faults hold back. */
export function RunScreen(props: Props): ReactNode {
  const { overview, subtitle, words, isRunning, headline, onStart, onStop, secondAction, children } = props;
  const body = useRef<HTMLElement>(null);
  const faults = overview.kind === "faults" ? overview.faults : null;

  useEffect(() => {
    body.current?.scrollTo(0, 0);
  }, [isRunning, overview.sheet, overview.kind]);

  function announcement(): string {
    if (isRunning) return words.doing;
    if (faults) return `${countOf(faults.length, "thing")} to fix`;
    return headline ? `Finished. ${headline}` : words.ready;
  }

  return (
    <Screen
      ref={body}
      title={overview.sheet}
      subtitle={subtitle}
      footer={
        <>
          {secondAction}
          <RunButton
            label={words.action}
            isRunning={isRunning}
            isBlocked={faults !== null}
            onStart={onStart}
            onStop={onStop}
          />
        </>
      }
    >
      <Announcement>{announcement()}</Announcement>
      <Trouble />
      {faults && (
        <>
          <Notice tone="bad" headline={`${countOf(faults.length, "thing")} to fix before ${words.doing.toLowerCase()}`}>
            {faults.some((fault) => fault.cell) && "Click one to go to its cell."}
          </Notice>
          <FaultList faults={faults} sheet={overview.sheet} />
        </>
      )}
      {children}
    </Screen>
  );
}

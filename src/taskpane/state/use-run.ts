import { useEffect, useRef, useState } from "react";
import type { Pane } from "./pane";

export interface Run<SoFar> {
  /** By `performance.now`. */
  readonly startedAt: number;
  readonly soFar: SoFar | null;
}

interface Control<SoFar> {
  readonly signal: AbortSignal;
  readonly onProgress: (soFar: SoFar) => void;
}

interface Stoppable<SoFar> {
  readonly run: Run<SoFar> | null;
  /** Does nothing while a run is under way. */
  readonly start: (work: (control: Control<SoFar>) => Promise<void>) => void;
  readonly stop: () => void;
}

/** Long work that reports its progress and can be stopped. */
export function useRun<SoFar>({ attempt }: Pane): Stoppable<SoFar> {
  const [run, setRun] = useState<Run<SoFar> | null>(null);
  const running = useRef<AbortController | null>(null);

  return {
    run,
    start: (work) =>
      attempt(async () => {
        if (running.current) return;
        running.current = new AbortController();
        const onProgress = (soFar: SoFar): void => setRun((current) => current && { ...current, soFar });
        setRun({ startedAt: performance.now(), soFar: null });
        try {
          await work({ signal: running.current.signal, onProgress });
        } finally {
          running.current = null;
          setRun(null);
        }
      }),
    stop: () => running.current?.abort(),
  };
}

/** For a screen whose opening is the request. */
export function useOnOpening(begin: () => void): void {
  const hasBegun = useRef(false);
  useEffect(() => {
    if (hasBegun.current) return;
    hasBegun.current = true;
    begin();
  });
}

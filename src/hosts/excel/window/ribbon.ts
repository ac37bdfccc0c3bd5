interface Click {
  readonly functionName: string;
  readonly event: Office.AddinCommands.Event;
  /** When it was made, at the earliest, as `Date.now()` counts. */
  readonly at: number;
}

/** What assets/boot.js keeps for the bundle. */
declare const wholeplanRibbon: { takeClicks(handle: (click: Click) => void): void };

/** Takes the clicks on the manifest's functions, those that came first too. Excel is told when each has ended, however it ends. */
export function onRibbonClick(action: (functionName: string, clickedAt: number) => Promise<void>): void {
  wholeplanRibbon.takeClicks(
    ({ functionName, event, at }) => void action(functionName, at).finally(() => event.completed()),
  );
}

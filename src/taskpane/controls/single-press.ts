import type { KeyboardEvent, MouseEvent } from "react";

interface PressHandlers {
  readonly onClick: (event: MouseEvent) => void;
  readonly onKeyDown: (event: KeyboardEvent) => void;
}

/** A double click or a held key counts once. Otherwise the second click on Solve would land on Stop. */
export function singlePress(onPress: () => void): PressHandlers {
  return {
    onClick(event) {
      if (event.detail <= 1) onPress();
    },
    onKeyDown(event) {
      if (event.repeat && event.key === "Enter") event.preventDefault();
    },
  };
}

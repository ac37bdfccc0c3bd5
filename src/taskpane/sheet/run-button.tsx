import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { singlePress } from "../controls/single-press";

interface Props {
  readonly label: string;
  readonly isRunning: boolean;
  readonly isBlocked?: boolean;
  readonly onStart: () => void;
  readonly onStop: () => void;
}

/** One button both starts and stops, so that the keyboard stays on it. */
export function RunButton({ label, isRunning, isBlocked, onStart, onStop }: Props): ReactNode {
  return (
    <Button
      size="large"
      appearance={isRunning ? "secondary" : "primary"}
      disabledFocusable={!isRunning && isBlocked}
      {...singlePress(isRunning ? onStop : onStart)}
    >
      {isRunning ? "Stop" : label}
    </Button>
  );
}

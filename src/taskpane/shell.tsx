import { FluentProvider, makeStyles } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { CrashScreen } from "./start/message-screens";
import { useIsDark } from "./theme/use-theme";
import { DARK_THEME, LIGHT_THEME } from "./theme/theme";

const useStyles = makeStyles({ shell: { height: "100%", overflowWrap: "anywhere" } });

interface Props {
  readonly children: ReactNode;
}

interface BoundaryState {
  readonly crash: { readonly error: unknown } | null;
}

class ErrorBoundary extends Component<Props, BoundaryState> {
  override state: BoundaryState = { crash: null };

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { crash: { error } };
  }

  override render(): ReactNode {
    return this.state.crash ? <CrashScreen error={this.state.crash.error} /> : this.props.children;
  }
}

/** What surrounds every screen: the theme, and a way out of a crash. */
export function Shell({ children }: Props): ReactNode {
  const isDark = useIsDark();
  return (
    <FluentProvider
      theme={isDark ? DARK_THEME : LIGHT_THEME}
      className={useStyles().shell}
      style={{ colorScheme: isDark ? "dark" : "light" }}
    >
      <ErrorBoundary>{children}</ErrorBoundary>
    </FluentProvider>
  );
}

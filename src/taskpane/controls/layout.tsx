import { Button, makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import { type ReactNode, type Ref, useEffect, useRef } from "react";
import { singlePress } from "./single-press";

const column = (gap: string) => ({ display: "flex", flexDirection: "column", gap }) as const;
const RULE = `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`;

const useStyles = makeStyles({
  screen: { ...column("0"), height: "100%" },
  body: {
    ...column(tokens.spacingVerticalL),
    flexGrow: 1,
    overflowY: "auto",
    padding: tokens.spacingHorizontalL,
    outlineOffset: "-2px",
  },
  title: { ...typographyStyles.subtitle1, margin: 0, outlineStyle: "none" },
  footer: {
    ...column(tokens.spacingVerticalS),
    padding: `${tokens.spacingVerticalM} ${tokens.spacingHorizontalL}`,
    borderTop: RULE,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  stack: column(tokens.spacingVerticalS),
  heading: { ...typographyStyles.body1Strong, margin: 0 },
  paragraph: { margin: 0 },
  hint: { ...typographyStyles.caption1, margin: 0, color: tokens.colorNeutralForeground3 },
  list: { ...column(tokens.spacingVerticalS), margin: 0, padding: 0, listStyleType: "none" },
  row: { display: "grid", gridAutoFlow: "column", gap: tokens.spacingHorizontalS },
  fold: { borderTop: RULE, paddingTop: tokens.spacingVerticalM },
  summary: { ...typographyStyles.body1Strong, cursor: "pointer", minHeight: "24px" },
  folded: { paddingTop: tokens.spacingVerticalS, gap: tokens.spacingVerticalM },
  unseen: { position: "fixed", width: "1px", height: "1px", overflow: "hidden", clipPath: "inset(50%)" },
});

interface Parent {
  readonly children?: ReactNode;
}

interface ScreenProps extends Parent {
  readonly title: string;
  readonly subtitle?: string;
  /** Always in view, for the screen's one main action. */
  readonly footer?: ReactNode;
  readonly ref?: Ref<HTMLElement>;
}

export function Screen({ title, subtitle, footer, children, ref }: ScreenProps): ReactNode {
  const styles = useStyles();
  const heading = useRef<HTMLHeadingElement>(null);

  // When the control in use goes, the keyboard's place goes with it. Focus is never taken from the sheet.
  useEffect(() => {
    if (document.hasFocus() && document.activeElement === document.body)
      heading.current?.focus({ preventScroll: true });
  });

  return (
    <div className={styles.screen}>
      <main ref={ref} className={styles.body} tabIndex={0}>
        <div>
          <h1 ref={heading} className={styles.title} tabIndex={-1}>
            {title}
          </h1>
          {subtitle && <Hint>{subtitle}</Hint>}
        </div>
        {children}
      </main>
      {footer && <footer className={styles.footer}>{footer}</footer>}
    </div>
  );
}

interface BackProps {
  readonly onClose: () => void;
  /** Given while work is under way. The button then stops it, and the keyboard keeps its place. */
  readonly onStop?: () => void;
}

export function BackButton({ onClose, onStop }: BackProps): ReactNode {
  return (
    <Button size="large" {...singlePress(onStop ?? onClose)}>
      {onStop ? "Stop" : "Back"}
    </Button>
  );
}

export function Section({ title, children }: Parent & { readonly title: string }): ReactNode {
  const styles = useStyles();
  return (
    <section className={styles.stack}>
      <h2 className={styles.heading}>{title}</h2>
      {children}
    </section>
  );
}

/** A section that stays out of the way until it is opened. */
export function Fold({ title, children }: Parent & { readonly title: string }): ReactNode {
  const styles = useStyles();
  return (
    <details className={styles.fold}>
      <summary className={styles.summary}>{title}</summary>
      <div className={mergeClasses(styles.stack, styles.folded)}>{children}</div>
    </details>
  );
}

export function List({ children }: Parent): ReactNode {
  return <ul className={useStyles().list}>{children}</ul>;
}

export function ButtonRow({ children }: Parent): ReactNode {
  return <div className={useStyles().row}>{children}</div>;
}

export function Paragraph({ children }: Parent): ReactNode {
  return <p className={useStyles().paragraph}>{children}</p>;
}

export function Hint({ children, id }: Parent & { readonly id?: string }): ReactNode {
  return (
    <p id={id} className={useStyles().hint}>
      {children}
    </p>
  );
}

/** For screen readers, which announce a change only in a region that was there before it. */
export function Announcement({ children }: Parent): ReactNode {
  return (
    <div role="status" className={useStyles().unseen}>
      {children}
    </div>
  );
}

export function Stack({ children }: Parent): ReactNode {
  return <div className={useStyles().stack}>{children}</div>;
}

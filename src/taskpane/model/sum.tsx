import { makeStyles } from "@fluentui/react-components";
import { Fragment, type ReactNode } from "react";

const useStyles = makeStyles({ term: { display: "inline-block" } });

/** A sum in words that wraps between its terms, so that no number is parted from its name or its sign. */
export function Sum({ words }: { readonly words: string }): ReactNode {
  const styles = useStyles();
  return words.split(/ (?=[+−≤≥=] )/).map((term, index) => (
    <Fragment key={index}>
      {index > 0 && " "}
      <span className={styles.term}>{term}</span>
    </Fragment>
  ));
}

import { Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef } from "react";
import { MOST_LINES } from "../../report/blocks";
import { groupFaults } from "../../report/fault-groups";
import { nameCells } from "../../workbook/address";
import { type Fault, type Reply, describeFault } from "../../workbook/fault";
import { usePane } from "../state/pane";
import { useCommands } from "../state/use-commands";
import { CardButton } from "./card-button";
import { LeftOut } from "./figures";
import { Icon } from "./icon";
import { List, Paragraph } from "./layout";
import { Notice } from "./notice";
import { singlePress } from "./single-press";

const useStyles = makeStyles({
  answers: { display: "flex", flexWrap: "wrap", gap: tokens.spacingHorizontalXS, paddingTop: tokens.spacingVerticalXS },
});

function Answers({ answers }: { readonly answers: readonly Reply[] }): ReactNode {
  const { choose } = useCommands();
  const instead = answers.map(({ role }) => role);
  return (
    <div role="group" aria-label="Answers" className={useStyles().answers}>
      {answers.map(({ cell, role, label }, index) => (
        <Button
          key={index}
          size="small"
          shape="circular"
          {...singlePress(() => choose(cell.sheet, { roles: [{ cell, role, instead }] }))}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}

export function FaultList({ faults, sheet }: { readonly faults: readonly Fault[]; readonly sheet: string }): ReactNode {
  const { selectCells } = useCommands();
  return (
    <>
      <List>
        {faults.slice(0, MOST_LINES).map(({ cell, message, answers = [] }, index) => (
          <li key={index}>
            {cell ? (
              <CardButton title={nameCells(cell, sheet)} text={message} onPress={() => selectCells(cell)} />
            ) : (
              message
            )}
            {answers.length > 0 && <Answers answers={answers} />}
          </li>
        ))}
      </List>
      <LeftOut of={faults} noun="thing" />
    </>
  );
}

/** Why the last thing the user asked for failed. */
export function Trouble(): ReactNode {
  const { trouble, setTrouble } = usePane();
  const { selectCells } = useCommands();
  const alert = useRef<HTMLDivElement>(null);
  useEffect(() => {
    alert.current?.scrollIntoView({ block: "nearest" });
  }, [trouble]);

  if (trouble.length === 0) return null;
  const faults = groupFaults(trouble);
  const dismiss = (
    <Button
      appearance="transparent"
      size="small"
      icon={<Icon name="close" />}
      aria-label="Dismiss"
      onClick={() => setTrouble([])}
    />
  );
  return (
    <div role="alert" ref={alert}>
      <Notice tone="bad" headline="That did not work" action={dismiss}>
        {faults.slice(0, MOST_LINES).map(({ cell, line, message }, index) => (
          <Paragraph key={index}>
            {cell && (
              <Link inline onClick={() => selectCells(cell)}>
                {nameCells(cell)}
              </Link>
            )}{" "}
            {cell ? message : describeFault({ line, message })}
          </Paragraph>
        ))}
        <LeftOut of={faults} noun="thing" />
      </Notice>
    </div>
  );
}

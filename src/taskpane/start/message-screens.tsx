import { Button, Spinner, makeStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { type Fault, describeFault, faultsOf } from "../../workbook/fault";
import { Paragraph, Screen } from "../controls/layout";
import { Notice } from "../controls/notice";
import { OFFICE_HOST } from "../../hosts/excel/platform";

const useStyles = makeStyles({ centred: { height: "100%", padding: "0 16px", textAlign: "center" } });

export function LoadingScreen({ label = "One moment…" }: { readonly label?: string }): ReactNode {
  return <Spinner className={useStyles().centred} label={label} labelPosition="below" />;
}

/** Excel answers nothing while a cell is being edited. */
export function FirstReadScreen(): ReactNode {
  return <LoadingScreen label="One moment… If you are typing in a cell, press Enter or Esc." />;
}

export function OutsideExcelScreen(): ReactNode {
  return (
    <Screen title="Wholeplan runs inside Excel">
      <Paragraph>This page is the task pane of an Excel add-in, and it has no workbook to work on here.</Paragraph>
      <Paragraph>Open your workbook in Excel and use the Wholeplan group on the ribbon.</Paragraph>
    </Screen>
  );
}

export function OldExcelScreen(): ReactNode {
  return (
    <Screen title="Wholeplan needs a newer Excel">
      <Paragraph>Open this workbook in Excel 2021 or later, in Microsoft 365, or in Excel on the web.</Paragraph>
    </Screen>
  );
}

interface FailureProps {
  readonly faults: readonly Fault[];
  readonly onRetry: () => void;
}

function FailureScreen({ headline, faults, onRetry }: FailureProps & { readonly headline: string }): ReactNode {
  const retry = (
    <Button appearance="primary" size="large" onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <Screen title="Wholeplan" footer={retry}>
      <div role="alert">
        <Notice tone="bad" headline={headline}>
          {faults.map(describeFault).join(" ")}
        </Notice>
      </div>
    </Screen>
  );
}

export function UnreadableScreen(props: FailureProps): ReactNode {
  return <FailureScreen headline="The sheet could not be read" {...props} />;
}

export function BlockedScreen(): ReactNode {
  const message = `Excel add-ins need office.js, which comes from ${OFFICE_HOST}. Check your connection. If this stays, ask whoever runs your network to allow that host and ajax.aspnetcdn.com.`;
  const headline = "Microsoft's add-in library has not loaded";
  return <FailureScreen headline={headline} faults={[{ message }]} onRetry={() => location.reload()} />;
}

export function CrashScreen({ error }: { readonly error: unknown }): ReactNode {
  return <FailureScreen headline="Something went wrong" faults={faultsOf(error)} onRetry={() => location.reload()} />;
}

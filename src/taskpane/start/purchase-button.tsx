import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Workbook } from "../../workbook/workbook";
import { useCommands } from "../state/use-commands";
import { Hint, Stack } from "../controls/layout";
import { singlePress } from "../controls/single-press";

async function insert(workbook: Workbook): Promise<unknown> {
  const { insertPurchasingSheet } = await import(
    /* webpackChunkName: "purchasing" */ "../../sheets/purchasing/template"
  );
  return insertPurchasingSheet(workbook);
}

export function PurchaseButton({ onAdded }: { readonly onAdded?: () => void }): ReactNode {
  const { addSheet } = useCommands();
  return (
    <Stack>
      <Button appearance="primary" size="large" {...singlePress(() => addSheet(insert, onAdded))}>
        Buy equipment
      </Button>
      <Hint>Adds a sheet with a row for each machine. Type your own prices and limits over it, and press Solve.</Hint>
    </Stack>
  );
}

import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { SHEET_KINDS } from "../../sheets/kinds";
import { Hint, Stack } from "../controls/layout";
import { singlePress } from "../controls/single-press";
import { useCommands } from "../state/use-commands";

export function TemplateButtons({ onAdded }: { readonly onAdded?: () => void }): ReactNode {
  const { addSheet } = useCommands();
  return SHEET_KINDS.flatMap(({ template }) => template ?? []).map(({ button, hint, insert }) => (
    <Stack key={button}>
      <Button appearance="primary" size="large" {...singlePress(() => addSheet(insert, onAdded))}>
        {button}
      </Button>
      <Hint>{hint}</Hint>
    </Stack>
  ));
}

import { Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { useCommands } from "../state/use-commands";

export function SheetLink({ sheet, children }: { readonly sheet: string; readonly children: ReactNode }): ReactNode {
  const { openSheet } = useCommands();
  return (
    <Link inline onClick={() => openSheet(sheet)}>
      {children}
    </Link>
  );
}

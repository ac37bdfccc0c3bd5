import { useEffect, useRef, useState } from "react";
import { savePickedRanges } from "../../planning/settings";
import type { Overview } from "../../planning/overview";
import type { PickedRanges, RangeRole } from "../../workbook/stored/picked-ranges";
import { usePane } from "../state/pane";

const NOTHING_PICKED: PickedRanges = { sense: "maximize", constraintsIn: "rows", ranges: {} };

export interface Picker {
  /** The sheet the picker was opened on. It stays so while the user selects cells on other sheets. */
  readonly sheet: string;
  readonly picked: PickedRanges;
  readonly isSaved: boolean;
  readonly choose: (choice: Partial<Pick<PickedRanges, "sense" | "constraintsIn">>) => void;
  readonly pickSelection: (role: RangeRole) => void;
  readonly clear: (role: RangeRole) => void;
  readonly backToAutomatic: () => void;
  readonly finish: () => void;
}

type Edit = (picked: PickedRanges) => PickedRanges | null | Promise<PickedRanges>;

export function usePicker(overview: Overview, onClose: () => void): Picker {
  const { workbook, store, attempt } = usePane();
  const [sheet] = useState(overview.sheet);
  const [saved, setSaved] = useState(overview.picked);
  // Each edit builds on the one before it, even when that has not been drawn yet.
  const latest = useRef(saved);

  // Saved ranges move when rows are inserted, and a failed save leaves them as they were.
  useEffect(() => {
    if (overview.sheet !== sheet) return;
    latest.current = overview.picked;
    setSaved(overview.picked);
  }, [overview, sheet]);

  function save(edit: Edit): Promise<void> {
    return store.exclusively(async () => {
      const picked = await edit(latest.current ?? NOTHING_PICKED);
      latest.current = picked;
      setSaved(picked);
      await savePickedRanges(workbook, sheet, picked);
    });
  }

  async function close(): Promise<void> {
    onClose();
    if (overview.sheet !== sheet) await store.exclusively(() => workbook.apply([{ kind: "activate", sheet }]));
  }

  const withSelection = (role: RangeRole): Edit => {
    return async (picked) => ({ ...picked, ranges: { ...picked.ranges, [role]: await workbook.selection() } });
  };

  return {
    sheet,
    picked: saved ?? NOTHING_PICKED,
    isSaved: saved !== null,
    choose: (choice) => attempt(() => save((picked) => ({ ...picked, ...choice }))),
    pickSelection: (role) => attempt(() => save(withSelection(role))),
    clear: (role) => attempt(() => save((picked) => without(picked, role))),
    backToAutomatic: () => attempt(() => save(() => null).then(close)),
    finish: () => attempt(close),
  };
}

function without(picked: PickedRanges, role: RangeRole): PickedRanges {
  const ranges = { ...picked.ranges };
  delete ranges[role];
  return { ...picked, ranges };
}

// An independent check of a plan: the planner's formulas are calculated on its numbers, with no auxiliary variables.
import { cached } from "../../../model/collections";
import type { Plan } from "../../../model/problem";
import { toNumber } from "../../../numbers/rational";
import { nameCells } from "../../../workbook/address";
import { faultsOf } from "../../../workbook/fault";
import { agrees, valueOf } from "../write-back";
import type { Form, FormReader } from "./forms";

export function miscalculations(
  reader: ReturnType<FormReader["on"]>,
  plan: Plan,
  forms: readonly (Form | null)[],
): string[] {
  const typedValues = new Map<string, Form[][]>();
  const calculated = ({ cell, typed }: Form): Form | undefined => {
    if (!typed) return cell && reader.cell(cell);
    return cached(typedValues, typed.text, () => reader.formula(typed.text))[typed.row][typed.column];
  };
  return [...new Set(forms)].flatMap((form) => {
    if (!form?.dependsOnVariables) return [];
    const place = form.cell ? nameCells(form.cell) : form.typed?.text;
    try {
      const found = calculated(form);
      const { ours, size } = valueOf(form, plan);
      const value = found && toNumber(found.constant);
      return !found || agrees(value, ours, size) ? [] : [`${place} comes to ${value} and not to ${ours}`];
    } catch (error) {
      return faultsOf(error).map(({ message }) => message);
    }
  });
}

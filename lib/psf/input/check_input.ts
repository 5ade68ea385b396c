import { positiveNumber } from "../../core/mod.ts";
import { degreesPerUnit } from "../../io/mod.ts";
import { type ChipPlan, chipPlans } from "./chip_plans.ts";
import { wcsSource } from "./config_wcs.ts";
import type { InputConfig } from "./input_config.ts";
import { angleOf } from "./pointing.ts";

/** Refuses all that is wrong with an `input` field whatever its files hold. */
export function checkInput(input: InputConfig): void {
  chipPlans(input).forEach(checkPlan);
}

function checkPlan(plan: ChipPlan): void {
  const { cat_file_name, gain, place } = plan, { input } = place;
  if (cat_file_name === undefined) throw new TypeError("input.cat_file_name is missing");
  if (typeof gain === "number") positiveNumber("input.gain", gain);
  if (input.wcs !== undefined) wcsSource(input.wcs, place);
  for (const key of ["ra", "dec"] as const) {
    if (input[key] !== undefined) angleOf(key, input[key]);
    degreesPerUnit(`input.${key}_units`, plan[`${key}_units`]);
  }
}

/** Calls of the library on catalogs without rows, which show what is wrong with a call whatever the data. */
import type { Result } from "../../core/mod.ts";
import type { Options } from "../settings/settings.ts";
import { messageOf, UsageError } from "../usage_error.ts";

/** A call of the library. The catalogs are among the options, under the names of their roles. */
export type Measure = (options: Options) => Promise<Result>;

/** Options that need points. */
const WITHOUT_POINTS = { resample: undefined, patches: undefined, crossPatchWeight: undefined, samples: undefined };

const SILENT = { onWarning: (): void => {} };

/** A result of the right kind and shape, if one can be had without points. */
export function blankResultOf(measure: Measure, catalogs: Options, options: Options): Promise<Result | undefined> {
  const earlier = Object.keys(catalogs).length > 0 && { counts: undefined };
  return measure({ ...options, ...WITHOUT_POINTS, ...earlier, ...emptied(catalogs), ...SILENT }).catch(() => undefined);
}

/** Measures. An error that also comes without any rows is not the fault of the data. */
export async function blamed(
  measure: Measure,
  catalogs: Options,
  options: Options,
  listeners: Options,
): Promise<Result> {
  try {
    return await measure({ ...options, ...catalogs, ...listeners });
  } catch (error) {
    const again = await measure({ ...options, ...emptied(catalogs), ...SILENT }).catch(messageOf);
    throw again === messageOf(error) ? new UsageError(inFlags(again), { cause: error }) : error;
  }
}

/** The same structure with columns of no length. Catalogs that are one object stay one. */
function emptied<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (ArrayBuffer.isView(value)) return (value as unknown as Float64Array).slice(0, 0) as T;
  if (Array.isArray(value)) return value.map((item) => emptied(item, copies)) as T;
  if (!copies.has(value)) {
    const entries = Object.entries(value as object).map(([key, item]) => [key, emptied(item, copies)]);
    copies.set(value, Object.fromEntries(entries));
  }
  return copies.get(value) as T;
}

function inFlags(message: string): string {
  return message.replace(/the option cosmology, such as \{ omegaM: (\S+) \}/, "a cosmology, such as --omega-m $1");
}

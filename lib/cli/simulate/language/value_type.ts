import type { Kind, Value } from "./kinds.ts";
import type { Place } from "./place.ts";

/** What `type` can name in place of a constant. */
export interface ValueType {
  /** The kinds that it can give. By default, all. */
  kinds?: readonly Kind[];
  /** Its keys. Without them, it checks those itself. */
  keys?: readonly string[];
  /** Undefined stands for `None`. */
  value(place: Place, kind: Kind): Value | undefined;
}

export type ValueTypes = Record<string, ValueType>;

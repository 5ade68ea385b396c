import type { StarField } from "./star.ts";

export function checkField(owner: string, field: StarField): void {
  if (Array.isArray(field?.stars) && Array.isArray(field.skipped)) return;
  const advice = field instanceof Promise ? "await readStars first" : "readStars makes one";
  throw new TypeError(`${owner} needs a field, with stars, skipped, chips and warnings; ${advice}`);
}

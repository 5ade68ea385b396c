/** Errors about damaged files, for readers whose libraries throw whatever they happen to run into. */

/** The runtime's complaints about a read out of bounds or an absurd length, which say nothing to a user. */
const RUNTIME_COMPLAINT =
  /^(Offset is outside|Invalid |Start offset|start offset|offset is out|Array buffer|Maximum |byte length|The number |Cannot create )/;

export function damaged(format: string, reason: string): RangeError {
  return new RangeError(`the ${format} file is damaged or truncated: ${reason}`);
}

/** A refusal, or an error of the operating system, as it is; anything else as a sign of damage. */
export function asDamage(format: string, error: unknown): Error {
  if (!(error instanceof Error)) return damaged(format, "it cannot be decoded");
  if ("code" in error && /^E[A-Z]+$/.test(String(error.code))) return error;
  return error instanceof RangeError && !RUNTIME_COMPLAINT.test(error.message) ? error : damaged(format, error.message);
}

/** Runs a decoder, and takes its failure for damage. */
export function guarded<T>(format: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    throw asDamage(format, error);
  }
}

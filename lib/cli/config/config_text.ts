import { messageOf, UsageError } from "../usage_error.ts";

const MAX_CONFIG_BYTES = 2 ** 20;

/** The text of a config file or pipe. No more than the limit is read, so an endless one is refused too. */
export async function readConfigText(path: string): Promise<string> {
  const bytes = await readAtMost(path, MAX_CONFIG_BYTES + 1).catch((error) => {
    throw new UsageError(`${path}: the config cannot be read: ${messageOf(error).replace(/ \(os error.*/s, "")}`);
  });
  if (bytes.length > MAX_CONFIG_BYTES) throw new UsageError(`${path} is too large for a config, which may have 1 MiB`);
  const encoding = { 0xfffe: "utf-16le", 0xfeff: "utf-16be" }[256 * bytes[0] + bytes[1]] ?? "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\0")) throw new UsageError(`${path} is not text, so it is no config`);
  return text;
}

async function readAtMost(path: string, limit: number): Promise<Uint8Array> {
  using file = await Deno.open(path);
  const bytes = new Uint8Array(limit);
  let length = 0;
  while (length < limit) {
    const count = await file.read(bytes.subarray(length));
    if (count === null) break;
    length += count;
  }
  return bytes.subarray(0, length);
}

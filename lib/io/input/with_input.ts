import { quote } from "../../core/mod.ts";
import { isGzip, withUnpacked } from "./gzip.ts";
import { Input } from "./input.ts";
import { bytesReader, fileReader, type Reader, urlReader } from "./readers.ts";

/** A file: its path, its `file:`, `http:` or `https:` URL, or its bytes. */
export type Source = string | URL | Uint8Array | ArrayBuffer;

const URL_START = /^(https?|file):\/\//i;

/**
 * Opens `source` for the duration of `use`, and puts its name in front of whatever is found wrong with it. Gzip is
 * unpacked on the way, and to its end, where the checksum is, unless only the file's start is wanted.
 */
export async function withInput<T>(
  owner: string,
  source: Source,
  use: (input: Input) => Promise<T>,
  { startOnly = false }: { startOnly?: boolean } = {},
): Promise<T> {
  const { name, open } = identify(owner, source);
  let reader: Reader | undefined;
  try {
    reader = await open();
    const input = new Input(reader);
    return await (await isGzip(input) ? withUnpacked(input, use, startOnly) : use(input));
  } catch (error) {
    throw withName(name, error);
  } finally {
    await reader?.close();
  }
}

/** Gives `use` all the bytes, to open as often as it likes. Errors lose that name, since the caller has a better one. */
export async function withBytesOf<T>(input: Input, use: (bytes: Uint8Array) => Promise<T>): Promise<T> {
  const bytes = await input.readAll();
  return use(bytes).catch((error) => {
    if (error instanceof Error) error.message = error.message.replace("the given bytes: ", "");
    throw error;
  });
}

function identify(owner: string, source: Source): { name: string; open(): Reader | Promise<Reader> } {
  if (source instanceof ArrayBuffer) return identify(owner, new Uint8Array(source));
  if (source instanceof Uint8Array) {
    return { name: "the given bytes", open: () => bytesReader(source) };
  }
  if (source instanceof URL) {
    // A password or a signed query does not belong in an error message.
    const name = `${source.protocol}//${source.host}${source.pathname}`;
    return { name, open: () => source.protocol === "file:" ? fileReader(source) : urlReader(source) };
  }
  if (typeof source !== "string" || source === "") {
    throw new TypeError(`${owner} needs a path, a URL or bytes, but got ${quote(source)}`);
  }
  return URL_START.test(source) ? identify(owner, new URL(source)) : { name: source, open: () => fileReader(source) };
}

/** The runtime's errors about permissions name the file already, and pass unchanged. */
function withName(name: string, error: unknown): unknown {
  if (error instanceof Deno.errors.NotFound) return new Deno.errors.NotFound(`${name}: there is no such file`);
  if (error instanceof RangeError) return new RangeError(`${name}: ${error.message}`);
  if (error instanceof TypeError) return new TypeError(`${name}: ${error.message}`, { cause: error });
  return error;
}

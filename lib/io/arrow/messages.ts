/** Where the parts of an Arrow file or stream are. */
import { Message, type Schema } from "apache-arrow";
import { Footer } from "apache-arrow/ipc/metadata/file";
import type { RandomAccess } from "../input/mod.ts";
import { checkFlatbuffer } from "./check_flatbuffer.ts";

const MAGIC = "ARROW1";

/** A header, and the position of its body. */
export interface Located {
  message: Message;
  body: number;
}

export interface Contents {
  schema: Schema;
  /** Dictionaries and record batches, each after what it needs. */
  messages: Located[];
}

export function readContents(file: RandomAccess): Contents {
  try {
    return hasMagic(file, 0) ? fileContents(file) : streamContents(file);
  } catch (error) {
    const [, type] = /^Unrecognized type: "([A-Z]\w+)"/.exec((error as Error).message) ?? [];
    throw type ? new RangeError(`Arrow files with a column of the type ${type} are not supported`) : error;
  }
}

/** The message at a position, unless the stream's end is marked there. */
export function messageAt(file: RandomAccess, position: number): Located | undefined {
  const start = position + (int32At(file, position) === -1 ? 8 : 4), length = int32At(file, start - 4);
  if (length === 0) return undefined;
  const bytes = file.read(start, length);
  checkFlatbuffer(bytes, "message");
  const message = Message.decode(bytes), body = start + length;
  if (message.bodyLength < 0 || body + message.bodyLength > file.size) throw new Error("it ends inside a batch");
  return { message, body };
}

function fileContents(file: RandomAccess): Contents {
  const end = file.size - MAGIC.length - 4;
  if (!hasMagic(file, end + 4)) throw new Error("its footer is missing");
  const length = int32At(file, end), bytes = file.read(end - length, length);
  checkFlatbuffer(bytes, "footer");
  const footer = Footer.decode(bytes);
  const messages = [...footer.dictionaryBatches(), ...footer.recordBatches()].map(({ offset }) => {
    const located = messageAt(file, offset);
    if (located === undefined) throw new Error(`there is no batch at byte ${offset}`);
    return located;
  });
  return { schema: footer.schema, messages };
}

function streamContents(file: RandomAccess): Contents {
  const messages: Located[] = [];
  let end = 0;
  for (let next = messageAt(file, 0); next; next = messageAt(file, end)) {
    messages.push(next);
    end = next.body + next.message.bodyLength;
  }
  if (file.size > end + 8) throw new Error("other data follows its end");
  const first = messages.shift()?.message;
  if (!first?.isSchema()) throw new Error("it has no schema");
  return { schema: first.header(), messages };
}

function hasMagic(file: RandomAccess, position: number): boolean {
  return String.fromCharCode(...file.read(position, MAGIC.length)) === MAGIC;
}

function int32At(file: RandomAccess, position: number): number {
  return new DataView(file.read(position, 4).buffer).getInt32(0, true);
}

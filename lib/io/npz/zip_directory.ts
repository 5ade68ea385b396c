/** The list of members at the end of a zip archive. */
import { quote } from "../../core/mod.ts";
import type { RandomAccess } from "../input/mod.ts";

export interface Member {
  name: string;
  file: RandomAccess;
  /** Where the packed bytes lie in the file. */
  start: number;
  packedSize: number;
  isDeflated: boolean;
  /** The number of bytes once unpacked, and their CRC-32. */
  size: number;
  checksum: number;
}

const SIGNATURES = { local: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, end64: 0x06064b50, locator: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
const END_LENGTH = 22;
const LONGEST_COMMENT = 0xffff;
/** A size or offset with this value is given in the zip64 field. */
const SEE_ZIP64 = 0xffffffff;
const ZIP64_FIELD = 1;

/** Little-endian fields, none of which may lie outside the archive. */
class Archive {
  constructor(readonly file: RandomAccess) {}

  slice(at: number, length: number): Uint8Array {
    return this.file.read(at, length);
  }

  integer(at: number, length: number): number {
    return this.slice(at, length).reduceRight((value, byte) => 256 * value + byte, 0);
  }

  expect(at: number, record: keyof typeof SIGNATURES): void {
    if (this.integer(at, 4) !== SIGNATURES[record]) throw damaged(`no record starts at byte ${at}`);
  }
}

function damaged(reason: string): RangeError {
  return new RangeError(`the zip archive is damaged: ${reason}`);
}

export function zipMembers(file: RandomAccess): Member[] {
  const archive = new Archive(file), { count, start } = findDirectory(archive), members: Member[] = [];
  for (let at = start; members.length < count;) {
    members.push(memberAt(archive, at));
    at += 46 + archive.integer(at + 28, 2) + archive.integer(at + 30, 2) + archive.integer(at + 32, 2);
  }
  const packedSize = members.reduce((sum, member) => sum + member.packedSize, 0);
  if (packedSize > file.size) throw damaged("its members overlap");
  return members;
}

function findDirectory(archive: Archive): { count: number; start: number } {
  const tailStart = Math.max(0, archive.file.size - END_LENGTH - LONGEST_COMMENT);
  const tail = new DataView(archive.file.read(tailStart, archive.file.size - tailStart).buffer);
  for (let end = archive.file.size - END_LENGTH; end >= tailStart; end--) {
    if (tail.getUint32(end - tailStart, true) !== SIGNATURES.end) continue;
    if (end < 20 || archive.integer(end - 20, 4) !== SIGNATURES.locator) {
      return { count: archive.integer(end + 10, 2), start: archive.integer(end + 16, 4) };
    }
    const end64 = archive.integer(end - 12, 8);
    archive.expect(end64, "end64");
    return { count: archive.integer(end64 + 32, 8), start: archive.integer(end64 + 48, 8) };
  }
  throw new RangeError("the file is truncated: the zip archive has no directory at its end");
}

function memberAt(archive: Archive, at: number): Member {
  archive.expect(at, "entry");
  const name = new TextDecoder().decode(archive.slice(at + 46, archive.integer(at + 28, 2)));
  const isEncrypted = archive.integer(at + 8, 2) % 2 === 1, method = archive.integer(at + 10, 2);
  if (isEncrypted || (method !== STORED && method !== DEFLATED)) {
    throw new RangeError(
      `${quote(name)} is ${
        isEncrypted ? "encrypted" : `packed by zip method ${method}`
      }, but must be stored or deflated`,
    );
  }
  const [size, packedSize, local] = sizesAndOffset(archive, at);
  archive.expect(local, "local");
  const { file } = archive, start = local + 30 + archive.integer(local + 26, 2) + archive.integer(local + 28, 2);
  if (start + packedSize > file.size) throw damaged(`${quote(name)} reaches beyond the end of the file`);
  return {
    name,
    file,
    start,
    packedSize,
    isDeflated: method === DEFLATED,
    size,
    checksum: archive.integer(at + 16, 4),
  };
}

/** An entry's unpacked size, packed size and offset, which is also their order in the zip64 field. */
function sizesAndOffset(archive: Archive, entry: number): number[] {
  const values = [24, 20, 42].map((offset) => archive.integer(entry + offset, 4));
  const start = entry + 46 + archive.integer(entry + 28, 2), end = start + archive.integer(entry + 30, 2);
  for (let at = start; at + 4 <= end; at += 4 + archive.integer(at + 2, 2)) {
    if (archive.integer(at, 2) !== ZIP64_FIELD) continue;
    let taken = 0;
    return values.map((value) => value === SEE_ZIP64 ? archive.integer(at + 4 + 8 * taken++, 8) : value);
  }
  return values;
}

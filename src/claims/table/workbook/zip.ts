// Zip archives (PKWARE's APPNOTE, section 4), read by their central directory. A streamed archive states its sizes and
// checksums nowhere else that can be found for certain. A fault throws a plain Error that says what is wrong.
import { Inflate } from "fflate/browser";

/** The reversed polynomial of ISO 3309, which zip uses. */
const POLYNOMIAL = 0xedb88320;

/** Four tables of 256, so that a step takes four bytes ("slicing by 4"). */
const TABLE = new Int32Array(1024);
for (let byte = 0; byte < 256; byte++) {
  let crc = byte;
  for (let bit = 0; bit < 32; bit++) {
    crc = crc & 1 ? POLYNOMIAL ^ (crc >>> 1) : crc >>> 1;
    if (bit % 8 === 7) TABLE[256 * (bit >> 3) + byte] = crc;
  }
}

/**
 * The CRC-32 of some bytes, which follow those that gave `before`.
 *
 * @example crc32(new TextEncoder().encode("123456789")) // 0xcbf43926
 */
export function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    crc =
      TABLE[768 + (crc & 255)] ^
      TABLE[512 + ((crc >>> 8) & 255)] ^
      TABLE[256 + ((crc >>> 16) & 255)] ^
      TABLE[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = TABLE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export interface ZipEntry {
  name: string;
  /** Once unzipped. */
  size: number;
  packedSize: number;
  /** Of its local header. */
  offset: number;
  method: number;
  crc: number;
  encrypted: boolean;
}

const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, end64: 0x06064b50, locator64: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
/** A field with this value is given in the zip64 extension. */
const IN_ZIP64 = 0xffffffff;
/** Deflate expands a thousandfold at most, so one piece never takes much memory. */
const PIECE = 8192;

function fieldsOf(bytes: Uint8Array) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  function within(at: number, length: number): number {
    if (at < 0 || at + length > bytes.length) throw new Error("its directory points outside the file");
    return at;
  }
  return {
    short: (at: number): number => view.getUint16(within(at, 2), true),
    long: (at: number): number => view.getUint32(within(at, 4), true),
    wide: (at: number): number => Number(view.getBigUint64(within(at, 8), true)),
  };
}

function directoryStart(bytes: Uint8Array): number {
  const { long, wide } = fieldsOf(bytes);
  // A comment of up to 65,535 bytes may follow the directory's last record, and may itself look like one.
  for (let at = bytes.length - 22; at >= Math.max(0, bytes.length - 22 - 0xffff); at--) {
    if (long(at) !== SIGNATURE.end) continue;
    const end64 = at >= 20 && long(at - 20) === SIGNATURE.locator64 ? wide(at - 12) : undefined;
    const start = end64 !== undefined && long(end64) === SIGNATURE.end64 ? wide(end64 + 48) : long(at + 16);
    if (start < at && long(start) === SIGNATURE.central) return start;
  }
  throw new Error("its directory is missing");
}

export function zipEntries(bytes: Uint8Array): ZipEntry[] {
  const { short, long, wide } = fieldsOf(bytes);
  const entries: ZipEntry[] = [];
  const decoder = new TextDecoder();
  let at = directoryStart(bytes);
  while (long(at) === SIGNATURE.central) {
    const extras = at + 46 + short(at + 28);
    const comment = extras + short(at + 30);
    const places = [long(at + 24), long(at + 20), long(at + 42)];
    for (let extra = extras; extra + 4 <= comment; extra += 4 + short(extra + 2)) {
      if (short(extra) !== 1) continue;
      for (let field = 0, next = extra + 4; field < 3; field++) {
        if (places[field] === IN_ZIP64) [places[field], next] = [wide(next), next + 8];
      }
    }
    const [size, packedSize, offset] = places;
    const name = decoder.decode(bytes.subarray(at + 46, extras));
    entries.push({
      name,
      size,
      packedSize,
      offset,
      method: short(at + 10),
      crc: long(at + 16),
      encrypted: (short(at + 8) & 1) > 0,
    });
    at = comment + short(at + 32);
  }
  if (long(at) !== SIGNATURE.end && long(at) !== SIGNATURE.end64) throw new Error("its directory breaks off");
  return entries;
}

/** An entry's content, piece by piece. The last piece comes only after its size and checksum are found right. */
export function* unzipped(bytes: Uint8Array, entry: ZipEntry): Generator<Uint8Array> {
  const { short, long } = fieldsOf(bytes);
  if (entry.encrypted) throw new Error("a part has a password");
  if (entry.method !== STORED && entry.method !== DEFLATED) throw new Error("a part is packed in an unknown way");
  if (long(entry.offset) !== SIGNATURE.local) throw new Error("a part is missing");
  const start = entry.offset + 30 + short(entry.offset + 26) + short(entry.offset + 28);
  const packed = bytes.subarray(start, start + entry.packedSize);
  const pieces: Uint8Array[] = [];
  let [size, crc] = [0, 0];
  function take(piece: Uint8Array): void {
    [size, crc] = [size + piece.length, crc32(piece, crc)];
    if (size > entry.size) throw new Error("a part is larger than it states");
    if (piece.length) pieces.push(piece);
  }
  const inflate = entry.method === DEFLATED ? new Inflate(take) : { push: take };
  for (let at = 0; at < packed.length; at += PIECE) {
    yield* pieces.splice(0);
    inflate.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  }
  if (size !== entry.size || crc !== entry.crc) throw new Error("a part fails its CRC-32 check");
  yield* pieces;
}

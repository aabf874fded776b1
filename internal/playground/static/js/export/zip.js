// Packs files into a ZIP archive, without compression. The layout is that of PKWARE's APPNOTE, section 4.3.

const crcTable = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) crc = crcTable[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** @param {number} x */
const short = (x) => [x & 0xff, (x >>> 8) & 0xff];
/** @param {number} x */
const long = (x) => [...short(x), ...short(x >>> 16)];

const version = short(20);
/** The first of January 1980, the earliest date that an archive can hold. */
const date = short(0x21);
const zero = short(0);

/** @param {Record<string, string>} files text by name @param {string} type */
export function zip(files, type) {
  const encoder = new TextEncoder();
  const entries = [];
  const directory = [];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const name = encoder.encode(path);
    const content = encoder.encode(text);
    const [flags, method, time, extraLength] = [zero, zero, zero, zero];
    const size = long(content.length);
    const facts = [version, flags, method, time, date, long(crc32(content)), size, size, short(name.length), extraLength].flat();
    const header = Uint8Array.of(...long(0x04034b50), ...facts, ...name);
    const commentDiskAndAttributes = Array(10).fill(0);
    directory.push(...long(0x02014b50), ...version, ...facts, ...commentDiskAndAttributes, ...long(offset), ...name);
    entries.push(header, content);
    offset += header.length + content.length;
  }
  const count = short(Object.keys(files).length);
  const end = [long(0x06054b50), zero, zero, count, count, long(directory.length), long(offset), zero].flat();
  return new Blob([...entries, Uint8Array.from(directory), Uint8Array.from(end)], { type });
}

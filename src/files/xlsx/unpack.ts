// From a file's bytes to its parts, within limits and with every checksum right.
import { unzipSync, zipSync, type Unzipped } from "fflate";
import { refuse } from "../../engine/failure";
import { MOST_UNPACKED_BYTES, tooLarge } from "../limits";

export const DAMAGED = "It is damaged or incomplete. Open it in Excel, which may repair it, and save it again.";
const RESAVE = "Open it in Excel and save it as .xlsx.";

const startsWith = (bytes: Uint8Array, start: readonly number[]) => start.every((byte, k) => bytes[k] === byte);
const isZip = (bytes: Uint8Array) => startsWith(bytes, [0x50, 0x4b, 3, 4]);
/** The container of both an .xls file and an encrypted .xlsx. */
const isCompound = (bytes: Uint8Array) => startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);

/** By its first bytes, whatever its name. */
export const isWorkbook = (start: Uint8Array): boolean => isZip(start) || isCompound(start);

/** Those of an archive's entries, in order, from its directory. fflate neither checks nor gives them. */
function checksums(zip: Uint8Array): number[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  let end = zip.length - 22;
  while (view.getUint32(end, true) !== 0x06054b50) end--;
  const isZip64 = end >= 20 && view.getUint32(end - 20, true) === 0x07064b50;
  let at = view.getUint32(isZip64 ? view.getUint32(end - 12, true) + 48 : end + 16, true);
  const sums: number[] = [];
  while (view.getUint32(at, true) === 0x02014b50) {
    sums.push(view.getUint32(at + 16, true));
    at += 46 + view.getUint16(at + 28, true) + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
  }
  return sums;
}

function orDamaged<T>(work: () => T): T {
  try {
    return work();
  } catch {
    return refuse(DAMAGED);
  }
}

/** `plain` is the same archive uncompressed, so that nothing in it can be larger than it has said. */
export function unpack(bytes: Uint8Array): { parts: Unzipped; plain: Uint8Array } {
  if (isCompound(bytes)) {
    const isEncrypted = new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage");
    refuse(
      isEncrypted
        ? "It is encrypted, with a password or a sensitivity label. Save a copy without that in Excel."
        : `It is in the old .xls format. ${RESAVE}`,
    );
  }
  if (!isZip(bytes))
    refuse(bytes.length ? `It is not a workbook, whatever its name says. ${RESAVE}` : "There is nothing in it.");
  const entries: { name: string; originalSize: number }[] = [];
  orDamaged(() => unzipSync(bytes, { filter: (entry) => !entries.push(entry) }));
  const has = (pattern: RegExp) => entries.some(({ name }) => pattern.test(name));
  if (has(/^xl\/workbook\.bin$/)) refuse(`It is in the binary .xlsb format. ${RESAVE}`);
  if (has(/^content\.xml$/)) refuse("It is an OpenDocument file. Save it as .xlsx.");
  if (!has(/workbook\d*\.xml$/i)) refuse("It is an archive with no workbook in it.");
  const size = entries.reduce((sum, { originalSize }) => sum + originalSize, 0);
  if (size > MOST_UNPACKED_BYTES) tooLarge("It unpacks to", size, MOST_UNPACKED_BYTES);

  return orDamaged(() => {
    const parts = unzipSync(bytes);
    const plain = zipSync(parts, { level: 0 });
    const stated = new Set(checksums(bytes));
    if (!checksums(plain).every((sum) => stated.has(sum))) throw new Error("A checksum is wrong.");
    return { parts, plain };
  });
}

// From a file's bytes to its text.
import { refuse } from "../engine/failure";

/** For files that are not Unicode. Nothing in such a file says which it is. */
export const CODE_PAGES = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  macintosh: "Mac Roman",
  shift_jis: "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
};
export type CodePage = keyof typeof CODE_PAGES;

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, digits and separators leave every other byte 0.
  const start = bytes.subarray(0, 1000);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, k) => byte === 0 && k % 2 === side).length);
  if (Math.max(even, odd) <= start.length / 4 || Math.min(even, odd) > start.length / 10) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** `assumed` says that the file was not Unicode, so the code page was used. */
export function decode(bytes: Uint8Array, codePage: CodePage): { text: string; assumed: boolean } {
  const order = utf16Order(bytes);
  if (!order && bytes.subarray(0, 1000).includes(0)) {
    refuse("This is neither text nor a workbook. Save it as .xlsx or CSV, or copy its cells and paste them here.");
  }
  try {
    return { text: new TextDecoder(order ?? "utf-8", { fatal: !order }).decode(bytes), assumed: false };
  } catch {
    return { text: new TextDecoder(codePage).decode(bytes), assumed: true };
  }
}

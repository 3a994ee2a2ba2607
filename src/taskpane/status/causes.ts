// Which of the logged failures still stand in the workbook.
import type { Failure } from "../../runtime/failureLog";
import { addressOf, parseReference } from "../../sheets/address";
import type { Entry, Place, Workbook } from "../../sheets/workbook";

export interface Cause {
  /** The function, the error and its message. */
  readonly failure: Failure;
  readonly cells: string[];
}

/** Excel may leave a sheet's name unquoted, or put the workbook's before it. */
function placeOf({ address }: Failure): Place | undefined {
  const cut = address.lastIndexOf("!");
  const cell = parseReference(address.slice(cut + 1));
  const prefix = address.slice(0, Math.max(0, cut));
  const sheet = (/^'(.*)'$/s.exec(prefix)?.[1].replaceAll("''", "'") ?? prefix).replace(/^\[.*\]/, "");
  return cell?.kind === "area" ? { sheet, area: cell.area } : undefined;
}

/** The formula that each failure's cell had when it was first looked at. Another one has moved there since. */
const firstSeen = new WeakMap<Failure, string>();

/** A formula that names no ERST function may still call one through a defined name. */
function stands(failure: Failure, entry: Entry | undefined): boolean {
  const { formula: name, whole } = failure;
  if (!entry?.formula || (whole && !entry.showsError)) return false;
  if (!firstSeen.has(failure)) firstSeen.set(failure, entry.formula);
  if (firstSeen.get(failure) !== entry.formula) return false;
  const called = [...entry.formula.toUpperCase().matchAll(/ERST[._](\w+)\(/g)].map(([, id]) => id);
  return called.length ? called.includes(name) : entry.showsError;
}

/** The latest cell first. Cells that fail in the same way are listed together. */
export async function findCauses(workbook: Workbook, failures: readonly Failure[]): Promise<Cause[]> {
  const placed = failures.flatMap((failure) => {
    const place = placeOf(failure);
    return place ? [{ failure, place }] : [];
  });
  if (!placed.length) return [];
  const entries = await workbook.entriesAt(placed.map(({ place }) => place));
  const latest = new Map(failures.map(({ address }, k) => [address, k]));
  const standing = placed
    .filter(({ failure }, k) => stands(failure, entries[k]))
    .sort((a, b) => Number(latest.get(b.failure.address)) - Number(latest.get(a.failure.address)));
  const causes = new Map<string, Cause>();
  for (const { failure, place } of standing) {
    const key = `${failure.formula} ${failure.message}`;
    const cells = [...(causes.get(key)?.cells ?? []), addressOf(place)];
    causes.set(key, { failure, cells });
  }
  return [...causes.values()];
}

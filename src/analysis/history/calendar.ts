// Dates are Excel's serials: days since the end of 1899.

const DAY = 864e5;
/** The serial of 1 January 1970. */
const EPOCH = 25569;

/** Undefined for a day that does not exist. */
export function serialOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && year >= 1600 && year <= 2200;
  return real ? date.getTime() / DAY + EPOCH : undefined;
}

/** As 2018-02-05. A day number that is no date stays a number. */
export function formatDate(serial: number): string {
  if (!(serial < 0 || (serial >= 367 && serial < 1e6))) return String(serial);
  return isoDate(serial);
}

export const isoDate = (serial: number): string =>
  new Date((Math.floor(serial) - EPOCH) * DAY).toISOString().slice(0, 10);

/** From the first day of a month. */
export function addMonths(serial: number, months: number): number {
  const date = new Date((serial - EPOCH) * DAY);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months, 1) / DAY + EPOCH;
}

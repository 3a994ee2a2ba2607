// Dates are the workbook's serials: days since the end of 1899, or since the start of 1904.

/** The year from which a workbook counts its dates. */
export type DateSystem = 1900 | 1904;

const DAY = 864e5;
/** The serial of 1 January 1970. */
const EPOCHS = { 1900: 25569, 1904: 24107 };

let system: DateSystem = 1900;
let consulted = false;

/** Holds until it is set again. */
export function setDateSystem(next: DateSystem): void {
  [system, consulted] = [next, false];
}

/** Whether anything may have turned on the date system since it was set. */
export const dateSystemMattered = (): boolean => consulted;

export function unixEpoch(): number {
  consulted = true;
  return EPOCHS[system];
}

/** The same day as a serial of the 1900 system stands for. */
export const fromSerial1900 = (serial: number): number => serial - EPOCHS[1900] + unixEpoch();

/** Undefined for a day that does not exist. */
export function serialOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && year >= 1600 && year <= 2200;
  return real ? date.getTime() / DAY + unixEpoch() : undefined;
}

/** As 2018-02-05. A day number that is no date stays a number. */
export function formatDate(serial: number): string {
  if (!(serial < 0 || (serial >= 367 && serial < 1e6))) return String(serial);
  return isoDate(serial);
}

export const isoDate = (serial: number): string =>
  new Date((Math.floor(serial) - unixEpoch()) * DAY).toISOString().slice(0, 10);

/** From the first day of a month. */
export function addMonths(serial: number, months: number): number {
  const date = new Date((serial - unixEpoch()) * DAY);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months, 1) / DAY + unixEpoch();
}

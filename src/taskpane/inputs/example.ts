import { formatDate, fromSerial1900 } from "../../analysis/history/calendar";
import { CRISIS, MARKET_WIDTHS, placeMarket } from "../../sample/market";
import { OPTION_WIDTHS, placeOptionBook } from "../../sample/optionBook";
import { freeSheetName } from "../../sheets/address";
import { SheetBuilder } from "../../sheets/builder";
import type { Calculator } from "../../sheets/expression";
import type { Workbook } from "../../sheets/workbook";
import { EXAMPLE_SHEET } from "../consequences";
import { inputAt, restoreSettings, type Settings } from "../../settings/settings";

/** Adds a sheet of simulated data, and returns the choices that give a result from it in every wizard. */
export async function loadExample(workbook: Workbook, calculate: Calculator, signal: AbortSignal): Promise<Settings> {
  const sheet = new SheetBuilder(freeSheetName(EXAMPLE_SHEET, await workbook.sheetNames()), MARKET_WIDTHS, calculate);
  const { prices, kinds, gammas, deltas, blocks, clusters } = placeMarket(sheet);
  await workbook.addSheet(sheet.plan, signal);
  return {
    ...restoreSettings(undefined).settings,
    marketIs: "prices",
    changes: "each",
    book: "greeks",
    volMove: "whole",
    bookName: "Index options (simulated)",
    currency: "USD",
    market: prices.text(),
    kinds: kinds.text(),
    gammas: gammas.text(),
    deltas: deltas.text(),
    blocks: blocks.text(),
    groups: clusters.text(),
    crisisFrom: formatDate(fromSerial1900(CRISIS[0])),
    crisisTo: formatDate(fromSerial1900(CRISIS[1])),
    keep: 4,
  };
}

/** The same, for a book that its own cells price. */
export async function loadOptionBook(
  workbook: Workbook,
  calculate: Calculator,
  signal: AbortSignal,
): Promise<Settings> {
  const sheet = new SheetBuilder(freeSheetName(EXAMPLE_SHEET, await workbook.sheetNames()), OPTION_WIDTHS, calculate);
  const { sigma, spot, vol, value } = await placeOptionBook(sheet);
  await workbook.addSheet(sheet.plan, signal);
  return {
    ...restoreSettings(undefined).settings,
    book: "cells",
    period: "tenDays",
    market: sigma.text(),
    value: value.text(),
    inputs: [
      ["Index", "simple"],
      ["Volatility", "diff"],
    ],
    ...inputAt("Index", spot.text()),
    ...inputAt("Volatility", vol.text()),
  };
}

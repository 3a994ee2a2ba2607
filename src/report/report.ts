// The report for a risk committee: a first page, its details, its backtest, and perhaps an audit.
import { SheetBuilder } from "../sheets/builder";
import type { Answer } from "../study/answer";
import type { Spec } from "../study/spec";
import type { Study } from "../study/study";
import { layOutAudit, whyNoAudit } from "./audit";
import { layOutBacktest } from "./backtestSheet";
import { layOutDetails } from "./details";
import { layOutPage } from "./page";

/** A repriced answer comes from one run of the model, so no formula can keep it up to date. */
export const canBeLive = ({ repricing }: Answer): boolean => !repricing;

export async function layOutReport(
  sheet: SheetBuilder,
  study: Study,
  { bookName, audit }: Pick<Spec, "bookName" | "audit">,
): Promise<void> {
  sheet.showSteps();
  const details = sheet.companion("ERST details", []);
  const { validation } = study.trust;
  const backtest = validation && sheet.companion("ERST backtest", [], false);
  const audited = audit && !whyNoAudit(study.answer) ? sheet.companion("ERST audit", [], true) : undefined;
  await layOutPage(
    sheet,
    study,
    bookName,
    [details, backtest, audited].flatMap((one) => one?.plan.name ?? []),
  );
  await layOutDetails(details, study, audited?.plan.name);
  if (backtest) await layOutBacktest(backtest, validation, study.comparison);
  if (audited) await layOutAudit(audited, study.answer);
}

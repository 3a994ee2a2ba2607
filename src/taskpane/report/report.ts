// The report for a risk committee: a first page, its details, and perhaps an audit.
import type { SheetBuilder } from "../../sheets/builder";
import { layOutAudit } from "./audit";
import { layOutDetails } from "./details";
import { layOutPage, type Findings } from "./page";

export async function layOutReport(
  sheet: SheetBuilder,
  findings: Findings,
  { name, audit }: { name: string; audit: boolean },
): Promise<void> {
  sheet.showSteps();
  const details = sheet.companion("ERST details", []);
  const audited = audit ? sheet.companion("ERST audit", [], true) : undefined;
  await layOutPage(
    sheet,
    findings,
    name,
    [details, audited].flatMap((one) => one?.plan.name ?? []),
  );
  await layOutDetails(details, findings.answer, audited?.plan.name);
  if (audited) await layOutAudit(audited, findings.answer);
}

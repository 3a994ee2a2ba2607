// A sheet that proves the optimum with Excel's own formulas, so that a validator need not trust the add-in. The inputs
// and the claim are values. With x the shocks in standard deviations and P the inverse of the correlations, the claim
// holds if the scenario is admissible and minimises ±P&L + ½·μ·xᵀPx over all scenarios within the bounds.
import type { Grid } from "../cells/grid";
import { indices, rowsOf, type Matrix } from "../linalg/matrix";
import type { Certificate } from "../previews/certificate";
import { columnLetters } from "../sheets/area";
import type { Placed, SheetBuilder } from "../sheets/builder";
import { excel } from "../sheets/excel/formula";
import { ask, type Expression } from "../sheets/expression";
import { amountFormat } from "../sheets/looks";
import { FORMATS, LOOKS } from "../sheets/plan";
import type { Answer } from "../study/answer";
import { LAWS } from "../study/laws";
import { choicesIn } from "../study/spec";
import { today } from "./sheetParts";

/** Each factor adds two determinants of up to this size. */
const MOST_FACTORS = 150;
const TOLERANCE = 1e-6;
/** Stands for no bound. */
const FAR = 1e99;
const ROWS = { tests: 7, claim: 16, factors: 28 };

export function whyNoAudit({ start, repricing, model: { inPlay, spec, law } }: Answer): string | undefined {
  if (start.from === "scenario") return "A given scenario is no optimum, so there is nothing to audit.";
  if (repricing) return "A repriced optimum is searched for, so there is no proof to audit.";
  if (LAWS[spec.law].isSearched)
    return `Under a ${law.name} the optimum is searched for, so there is no proof to audit.`;
  return inPlay.length > MOST_FACTORS
    ? `An audit sheet takes up to ${MOST_FACTORS} factors, so this report has none.`
    : undefined;
}

/** Every result is referred to by its cells and not as a spill, so that older spreadsheets can recalculate it. */
class AuditLayout {
  private column = 1;
  private line = ROWS.claim;
  private top: number;

  constructor(
    private readonly sheet: SheetBuilder,
    private readonly names: readonly string[],
  ) {
    this.top = ROWS.factors + names.length + 3;
    sheet.heading(`A${ROWS.factors - 1}:O${ROWS.factors - 1}`, "By factor");
    sheet.header(`A${ROWS.factors}`, "Factor");
    sheet.put(
      `A${ROWS.factors + 1}`,
      names.map((name) => [name]),
    );
  }

  async single(label: string, content: number | Expression): Promise<Placed> {
    this.sheet.put(`A${++this.line}`, label);
    return this.fill(`B${this.line}`, typeof content === "number" ? [[content]] : content);
  }

  /** Values, one formula for the column, or one for each factor. */
  async byFactor(label: string, content: Float64Array | Expression | ((i: number) => Expression)): Promise<Placed> {
    const at = (i: number) => columnLetters(this.column) + (ROWS.factors + 1 + i);
    this.sheet.put(at(-1), label, LOOKS.header);
    let placed: Placed;
    if (typeof content === "function") {
      const cells: Placed[] = [];
      for (const i of indices(0, this.names.length)) cells.push(await this.sheet.formula(at(i), content(i)));
      placed = this.sheet
        .refer(
          { ...cells[0].area, height: cells.length },
          cells.map(({ cells: [row] }) => row),
        )
        .look(FORMATS.fine);
    } else
      placed = await this.fill(
        at(0),
        content instanceof Float64Array ? Array.from(content, (value) => [value]) : content,
      );
    this.column++;
    return placed;
  }

  async matrix(label: string, content: Matrix | Expression): Promise<Placed> {
    const { sheet, names, top } = this;
    sheet.heading(`A${top}:O${top}`, label);
    sheet.put(
      `A${top + 1}`,
      names.map((name) => [name]),
    );
    this.top += names.length + 2;
    return this.fill(`B${top + 1}`, "data" in content ? rowsOf(content).map((row) => [...row]) : content);
  }

  private async fill(at: string, content: Grid | Expression): Promise<Placed> {
    const placed = Array.isArray(content)
      ? this.sheet.put(at, content, LOOKS.input)
      : await this.sheet.formula(at, content);
    const near = placed.cells.map((row) => row.map((cell) => (Math.abs(Number(cell)) < FAR ? cell : 0)));
    return placed.part(0, 0).look(amountFormat(near));
  }
}

/** The squared distance at the level. Excel has no function for the Laplace law's, so that is taken as given. */
async function squaredRadius(
  layout: AuditLayout,
  { mixture, radius, names: { length: n } }: Certificate,
  level: Placed,
): Promise<Placed> {
  if (mixture?.kind === "constant")
    return layout.single("Squared distance at that level", excel`CHIINV(1-${level},${n})`);
  if (mixture?.kind !== "student") return layout.single("Squared distance at that level, as given", radius ** 2);
  const degrees = await layout.single("Degrees of freedom", mixture.degrees);
  const spread = mixture.scale === 1 ? degrees : excel`${degrees}-2`;
  return layout.single("Squared distance at that level", excel`${spread}/(1/BETAINV(${level},${n}/2,${degrees}/2)-1)`);
}

/** Sylvester's test, on a unit diagonal so that no determinant overflows. */
async function isDefinite(layout: AuditLayout, label: string, matrix: Placed): Promise<Expression> {
  const minors = await layout.byFactor(label, (i) => excel`MDETERM(${matrix.part(0, 0, i + 1, i + 1)})`);
  return excel`MIN(${minors})>0`;
}

export async function layOutAudit(
  sheet: SheetBuilder,
  { model, greeks, solution, start: question }: Answer,
): Promise<void> {
  if (question.from === "scenario") return;
  // From a rarity, the optimum is the most plausible way to the loss that has it.
  const start = question.from === "onceIn" ? ({ from: "pnl", amount: solution.pnl } as const) : question;
  const scenario = Float64Array.from(solution.factors, ({ shock }) => shock);
  const claim = { ...start, scenario, ...choicesIn(solution, ["pnl", "distance", "bound"]) };
  const given = await ask(sheet.calculate, "certificate", { ...model.operands, ...greeks.operands }, claim);
  const { names } = given;
  sheet.plan.widths.push(
    Math.min(70, Math.max(52, ...names.map(({ length }) => length + 4))),
    ...Array<number>(Math.max(14, names.length)).fill(18),
  );
  sheet.title(
    "Audit of the optimum",
    `Inputs and claim as on ${today()}, over the horizon and for a move of 1. No formula here needs ERST. Change a shaded cell to test it.`,
  );
  sheet.heading(`A${ROWS.claim}:B${ROWS.claim}`, "The claim");
  const layout = new AuditLayout(sheet, names);

  const isLevel = start.from === "level";
  const asked = await layout.single(isLevel ? "Plausibility level" : "P&L to reach", start.amount);
  const claimed = await layout.single(
    isLevel ? "Worst P&L, as claimed" : "Distance, as claimed",
    isLevel ? given.pnl : given.distance,
  );
  const mu = await layout.single("Multiplier μ", given.multiplier);
  const side = isLevel ? 1 : await layout.single("Side: 1 for a loss, −1 for a profit", given.side);
  const S = await layout.byFactor("Scenario", given.scenario);
  const m = await layout.byFactor("Mean", given.mean);
  const B = await layout.byFactor("Delta", given.deltas);
  const floor = await layout.byFactor(
    "Floor",
    given.lower.map((bound) => Math.max(-FAR, bound)),
  );
  const cap = await layout.byFactor(
    "Cap",
    given.upper.map((bound) => Math.min(FAR, bound)),
  );
  for (const bound of [floor, cap]) bound.look({ numberFormat: '[>1000000000]"none";[<-1000000000]"none";0.0000' });
  const sigma = await layout.matrix("Covariance Σ", given.sigma);
  const A = await layout.matrix("Gammas A", given.gammas);

  const vol = await layout.byFactor("Volatility", (i) => excel`SQRT(${sigma.part(i, i, 1, 1)})`);
  const x = await layout.byFactor("x", excel`(${S}-${m})/${vol}`);
  const outer = (column: Expression) => excel`MMULT(${column},TRANSPOSE(${column}))`;
  const C = await layout.matrix("Correlations", excel`${sigma}/${outer(vol)}`);
  const P = await layout.matrix("P, their inverse", excel`MINVERSE(${C})`);
  const Px = await layout.byFactor("P·x", excel`MMULT(${P},${x})`);
  const slope = await layout.byFactor("Slope of ±P&L", excel`${side}*${vol}*(${B}+MMULT(${A},${S}))`);
  const rest = await layout.byFactor("Slope + μ·P·x", excel`${slope}+${mu}*${Px}`);
  const pnl = await layout.single("P&L of the scenario", excel`SUM(${S}*(${B}+MMULT(${A},${S})/2))`);
  const squared = await layout.single("Its squared distance", excel`SUM(${x}*${Px})`);
  const size = await layout.single(
    "Size of the book, for the tolerance",
    excel`SUM(ABS(${vol}*${B}))+MAX(ABS(${A}*${outer(vol)}))+${mu}+10^-100`,
  );
  const slack = excel`${TOLERANCE}*${size}`;

  // A factor that is fixed has no direction of its own. The diagonal gets the tolerance, as a tie makes it singular.
  const free = excel`IF(${floor}<${cap},1,0)`;
  const number = await layout.byFactor(
    "Number",
    Float64Array.from(names, (_, i) => i + 1),
  );
  const H = await layout.matrix(
    "Curvature of ±P&L + ½·μ·distance², with the tolerance on its diagonal",
    excel`(${side}*${A}*${outer(vol)}+${mu}*${P})*${outer(free)}+IF(${number}=TRANSPOSE(${number}),${slack},0)`,
  );
  const root = await layout.byFactor("Curvature's scale", (i) => excel`SQRT(ABS(${H.part(i, i, 1, 1)}))`);
  const N = await layout.matrix("The same, on a unit diagonal", excel`${H}/${outer(root)}`);

  const isHeld = excel`(${S}<=${floor}+10^-9*${vol})*(${rest}>0)+(${S}>=${cap}-10^-9*${vol})*(${rest}<0)`;
  const limit = isLevel ? await squaredRadius(layout, given, asked) : undefined;
  const near = (a: Expression, b: Expression) => excel`ABS(${a}-${b})<=${TOLERANCE}*ABS(${b})+10^-6*${slack}`;
  const tests: [string, Expression][] = [
    [
      "Σ is symmetric and positive definite, and A symmetric",
      excel`AND(${await isDefinite(layout, "Minors of Σ", C)},MAX(ABS(${C}-TRANSPOSE(${C})))<10^-9,MAX(ABS(${A}-TRANSPOSE(${A}))*${outer(vol)})<=${slack})`,
    ],
    [
      "The scenario is within its bounds",
      excel`AND(MIN(${S}-${floor}+10^-9*${vol})>=0,MIN(${cap}-${S}+10^-9*${vol})>=0)`,
    ],
    limit
      ? ["It is within the level", excel`${squared}<=${limit}*(1+${TOLERANCE})`]
      : ["It makes the P&L to reach", near(pnl, asked)],
    limit
      ? ["It makes the P&L that is claimed", near(pnl, claimed)]
      : ["It is at the distance that is claimed", excel`ABS(SQRT(${squared})-${claimed})<=${TOLERANCE}*(1+${claimed})`],
    limit
      ? [
          "μ is not negative, and is 0 unless the level is used up",
          excel`AND(${mu}>=0,${mu}*(${limit}-${squared})<=${slack}*${limit})`,
        ]
      : ["μ is positive", excel`OR(${mu}>0,${squared}=0)`],
    [
      "No slope is left, except against a bound",
      excel`MAX(IF(${isHeld}>0,0,ABS(${rest})))<=${slack}*(1+SQRT(${squared}))`,
    ],
    ["The curvature is nowhere negative, so the optimum is global", await isDefinite(layout, "Minors of curvature", N)],
  ];
  sheet.heading(`A${ROWS.tests - 1}:B${ROWS.tests - 1}`, "Tests");
  const results: Placed[] = [];
  for (const [k, [label, test]] of tests.entries()) {
    sheet.put(`A${ROWS.tests + k}`, label);
    results.push(await sheet.formula(`B${ROWS.tests + k}`, excel`IF(${test},"Pass","FAIL")`, LOOKS.key, LOOKS.right));
  }
  const passes = (some: Placed[]) =>
    excel`AND(${sheet.refer(
      { ...some[0].area, height: some.length },
      some.map(({ cells }) => cells[0]),
    )}="Pass")`;
  const proven = isLevel
    ? "PROVEN: no admissible scenario within the level loses more."
    : "PROVEN: no admissible scenario with this P&L is more plausible.";
  const local =
    "NOT PROVEN HERE: only the curvature fails. Where bounds bind, a true optimum can need a search to prove it.";
  await sheet.formula(
    "A4",
    excel`IF(${passes(results)},${proven},IF(${passes(results.slice(0, -1))},${local},"FAILS: this is not the optimum of these inputs."))`,
    LOOKS.key,
    { size: 13 },
  );
}

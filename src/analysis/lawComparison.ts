// The normal, the Student t and the t copula, each fitted to one history.
import { sampleCovariance } from "../engine/covariance/sample";
import { studentLaw } from "../engine/laws/student";
import { fitModel } from "./copulas";
import { fitLaw } from "./estimates";
import { backtestLevels, type JudgedBacktest } from "./evidence";
import { requireTradingDates } from "./history/holidays";
import type { Observations } from "./history/observations";
import { toSigma } from "./inputs/square";
import type { ProblemInputs } from "./problem";

const COMPARED_LEVELS = [0.99, 0.999];

export interface Contender {
  readonly logLikelihood: number;
  /** That, less half the logarithm of the number of dates for each parameter: Schwarz's criterion. Higher is better. */
  readonly score: number;
  readonly backtests: JudgedBacktest[];
}

export interface LawComparison extends Record<"normal" | "student" | "copula", Contender> {
  readonly best: "normal" | "student" | "copula";
  readonly notes: string[];
}

export function compareLaws(history: Observations): LawComparison {
  const { changes } = requireTradingDates(history, 2);
  const { values, names } = changes;
  const [student, model] = [fitLaw(changes), fitModel(history, "t")];
  const n = values.columns;
  const pairs = (n * (n - 1)) / 2;
  const judge = (inputs: ProblemInputs, logLikelihood: number, parameters: number): Contender => ({
    logLikelihood,
    score: logLikelihood - (parameters * Math.log(values.rows)) / 2,
    backtests: backtestLevels(inputs, changes, COMPARED_LEVELS),
  });
  const sigmaOf = (matrix: typeof values) => toSigma({ argument: "sigma", matrix, names });
  const all = {
    normal: judge({ sigma: sigmaOf(sampleCovariance(values)) }, student.normalLogLikelihood, pairs + 2 * n),
    student: judge(
      { sigma: sigmaOf(student.scale), law: studentLaw(student.degrees, "scale") },
      student.logLikelihood,
      pairs + 2 * n + 1,
    ),
    copula: judge(model, model.logLikelihood, pairs + 4 * n + 1),
  };
  const best = (["normal", "student", "copula"] as const).reduce((one, other) =>
    all[other].score > all[one].score ? other : one,
  );
  return { ...all, best, notes: model.notes };
}

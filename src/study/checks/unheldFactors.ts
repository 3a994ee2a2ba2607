// Whether factors that the book does not hold make the worst case deeper.
import { count } from "../../engine/wording";
import { canLeaveOutUnheld } from "../riskModel";
import { HELD_ONLY, type Check } from "./check";

export const unheldFactorsCheck: Check = {
  id: "unheldFactors",
  label: "Unheld factors",
  run({ model }) {
    const { inPlay, book, units, survey, question, spec } = model;
    // A pricing model is searched on its own factors, whatever else Σ has.
    const counted = book.greeks ? inPlay.length : book.held.length;
    const figures = { held: book.held.length, inPlay: counted, inMarketData: units.length };
    const unheld = counted - book.held.length;
    if (!unheld) {
      const some = `Only the ${count(counted, "held factor")} of ${units.length} set the level.`;
      return { verdict: "pass", figures, text: counted < units.length ? some : "The book holds every factor." };
    }
    const reason = !survey.names
      ? " Name the factors, so that they can be left out."
      : question.needsAll
        ? " They stay because the scenario or the mean has them."
        : "";
    if (!reason && spec.factors === "held")
      return { verdict: "pass", figures, text: `The question itself brings in ${count(unheld, "unheld factor")}.` };
    return {
      verdict: "warning",
      figures,
      text: `${unheld} of the ${counted} factors are not held. Each makes a level's worst case deeper, and any scenario look more ordinary.${reason}`,
      remedy: canLeaveOutUnheld(model) && HELD_ONLY,
    };
  },
};

import { useMemo } from "react";
import { count } from "../../engine/wording";
import type { Calculator } from "../../sheets/expression";
import { findSlice, type SlicedSolution } from "../../study/slice";
import { Chart } from "../charts/Chart";
import { usePane } from "../context";
import { Choice } from "../controls/fields";
import { Note, Outcome, Pair } from "../controls/layout";
import { largestFirst } from "../../report/numberFormats";
import { useTask } from "../useTask";
import { drawPicture } from "./picture";

/** For two factors or more. */
export function PictureSection({ solution }: { solution: SlicedSolution }) {
  const { settings, update } = usePane();
  const names = solution.factors.map(({ name }) => name);
  const wanted = [
    settings.across,
    settings.up,
    ...largestFirst(solution.factors.map(({ name, pnl }) => ({ name, value: pnl }))).map(({ name }) => name),
  ];
  const [across, up] = [...new Set(wanted)]
    .filter((name) => names.includes(name))
    .slice(0, 2)
    .map((name) => names.indexOf(name));
  const task = useTask(
    useMemo(
      () => async (calculate: Calculator) => drawPicture(await findSlice(calculate, solution, [across, up])),
      [solution, across, up],
    ),
  );
  // Keys that are not plain numbers keep the factors in their own order.
  const options = Object.fromEntries(names.map((name) => [`#${name}`, name]));
  const pick = (first: string, second: string) => update({ across: first, up: second });
  const [x, y] = [names[across], names[up]];
  return (
    <>
      <Outcome task={task}>
        {(drawing) => <Chart title="Plausibility and P&L in two factors" drawing={drawing} height={300} />}
      </Outcome>
      <Pair>
        <Choice
          label="Across"
          value={`#${x}`}
          options={options}
          onChange={(key) => pick(key.slice(1), key === `#${y}` ? x : y)}
        />
        <Choice
          label="Up"
          value={`#${y}`}
          options={options}
          onChange={(key) => pick(key === `#${x}` ? y : x, key.slice(1))}
        />
      </Pair>
      {names.length > 2 && (
        <Note>
          The {count(names.length - 2, "other factor")} {names.length > 3 ? "are" : "is"} held as in the scenario, so
          the contours are slices and need not surround 0.
          {solution.ties.length > 0 && " A hollow point is a tied scenario in which they differ."}
        </Note>
      )}
    </>
  );
}

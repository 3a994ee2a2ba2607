import { useCallback } from "react";
import { curveOrder } from "../../analysis/factors/names";
import { count } from "../../engine/wording";
import { sum } from "../../linalg/matrix";
import type { Entry } from "../../previews/figures";
import { Note } from "../controls/layout";
import { formatAmount, formatCompact, largestFirst } from "../../report/numberFormats";
import { Chart } from "./Chart";
import { axis, shorten, tip, type Drawing } from "./theme";

const MOST_BARS = 12;
const MOST_TENORS = 60;

interface Props {
  readonly title: string;
  readonly unit: string;
  readonly entries: readonly Entry[];
  /** Whether the entries that do not fit can be added up. */
  readonly additive?: boolean;
}

/** A whole curve in tenor order. Of anything else the largest, so that it reads the same for five factors or five hundred. */
function shownOf(entries: readonly Entry[]): Entry[] {
  const order = entries.length <= MOST_TENORS ? curveOrder(entries.map(({ name }) => name)) : undefined;
  return order?.map((i) => entries[i]) ?? largestFirst(entries).slice(0, MOST_BARS);
}

export function Bars({ title, unit, entries, additive }: Props) {
  const drawing = useCallback<Drawing>(
    (palette) => {
      const bars = shownOf(entries);
      return {
        xAxis: { type: "value", splitNumber: 3, ...axis(palette, unit, { formatter: formatCompact }) },
        yAxis: {
          type: "category",
          inverse: true,
          data: bars.map(({ name }) => shorten(name)),
          ...axis(palette, "", { interval: 0 }),
          splitLine: { show: false },
        },
        tooltip: {
          formatter: (item) =>
            tip(
              ...[item]
                .flat()
                .flatMap(({ dataIndex }) => [bars[dataIndex].name, `${unit}: ${formatAmount(bars[dataIndex].value)}`]),
            ),
        },
        series: [
          {
            type: "bar",
            barMaxWidth: 14,
            data: bars.map(({ value }) => ({ value, itemStyle: { color: value < 0 ? palette.orange : palette.blue } })),
          },
        ],
      };
    },
    [entries, unit],
  );
  const rest = largestFirst(entries).slice(shownOf(entries).length);
  const cut = rest.length ? `: top ${MOST_BARS} of ${entries.length}` : "";
  return (
    <>
      <Chart title={title + cut} drawing={drawing} height={56 + 19 * (entries.length - rest.length)} />
      {additive && rest.length > 0 && (
        <Note>
          The rest, {count(rest.length, "factor")}: {formatAmount(sum(rest.map(({ value }) => value)))} in all.
        </Note>
      )}
    </>
  );
}

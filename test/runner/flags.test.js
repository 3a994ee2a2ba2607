// The flags of `erst run`, and its line of progress.
import { readFlags, RUN_HELP, asFlag } from "../../src/cli/flags";
import { progressLine } from "../../src/cli/progressLine";
import { checkOptions, OPTION_KEYS } from "../../src/runner/schema";

test("every choice of a study has a flag, but for the records that only the pane makes", () => {
  const withoutFlag = OPTION_KEYS.filter((key) => !RUN_HELP.includes(`  ${asFlag(key)} `));
  expect(withoutFlag.sort()).toEqual(["greeksPnl", "repricedOn", "repricedPnl", "start", "version"]);
});

test("flags become the options of a study file", () => {
  const line =
    "--market a.csv --market b.csv --suffix vol --pnl -5m --horizon 10 --no-follow --theta Spot=0.3,Vol=0.5 --columns Code,,Convexity --json";
  const { options, json } = readFlags(line.split(" "));
  expect([json, checkOptions(options, asFlag)]).toEqual([
    true,
    {
      market: [{ source: "a.csv" }, { source: "b.csv", suffix: "vol" }],
      ...{
        pnl: -5e6,
        horizon: 10,
        follow: false,
        theta: [
          ["*", 0],
          ["Spot", 0.3],
          ["Vol", 0.5],
        ],
        columns: ["Code", "", "Convexity", ""],
      },
    },
  ]);
});

test.each([
  ["--horizen 10", "Is --horizon meant?"],
  ["--book", "--book needs a value"],
  ["--book --json", "--book needs a value"],
  ["--book a.csv --book b.csv", "--book is given twice"],
  ["--json=yes", "takes no value"],
  ["--suffix vol", "must follow the --market"],
  ["--scenario equities down", '"down" belongs to no flag'],
  ["--rate-move up", "--rate-move must be one of fall, rise"],
  ["--horizon 2.5", "--horizon must be a whole number"],
])("%s is refused", (line, message) => {
  expect(() => checkOptions(readFlags(line.split(" ")).options, asFlag)).toThrow(message);
});

test.each([
  [true, ["Checking… 50%", ""]],
  [false, []],
])("progress shows only on a terminal, once the work is long, and is cleared (terminal: %s)", (isTTY, expected) => {
  jest.useFakeTimers();
  const written = [];
  const { onProgress, clear } = progressLine({ isTTY, write: (text) => written.push(text.replace("\r\x1b[K", "")) });
  onProgress({ stage: "Reading" });
  jest.advanceTimersByTime(1000);
  for (const fraction of [0.5, 0.501]) onProgress({ stage: "Checking", fraction });
  clear();
  jest.useRealTimers();
  expect(written).toEqual(expected);
});

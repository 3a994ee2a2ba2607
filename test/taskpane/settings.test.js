import { consequencesOf } from "../../src/taskpane/consequences";
import { restoreSettings, storeSettings } from "../../src/settings/settings";
import versionOne from "./settings-v1.json";

test("choices saved by version 1 open whole", () => {
  expect(storeSettings(restoreSettings(versionOne))).toMatchObject(versionOne);
});

test("a damaged choice takes its default, and the others stay", () => {
  const { settings } = restoreSettings({
    version: 1,
    tab: "gone",
    level: "high",
    thetas: [["a"]],
    deltas: "B1:B2",
    addedLater: 1,
  });
  expect(settings).toMatchObject({ tab: "triptych", level: 0.99, theta: [], deltas: "B1:B2", addedLater: 1 });
  expect(restoreSettings("junk")).toEqual(restoreSettings(undefined));
});

test("an anchor counts only with the address that it was saved with, and only if the name is ERST's own", () => {
  const anchors = {
    market: { name: "_ERST_1f", address: "Data!A1:B2" },
    deltas: { name: "_ERST_2f", address: "Data!D1:D2" },
    gammas: { name: "Gammas", address: "Data!E1:E2" },
  };
  const { settings } = restoreSettings({ market: "Data!A1:B2", deltas: "Data!C1:C2", gammas: "Data!E1:E2", anchors });
  expect(settings.anchors).toEqual({ market: anchors.market });
  expect(restoreSettings(storeSettings({ settings })).settings).toEqual(settings);
});

test("a workbook that was saved with data keeps its terms, and new work gets today's", () => {
  const older = {
    factors: "all",
    floors: "none",
    book: "greeks",
    changes: "simple",
    rateMove: "unit",
    horizon: "",
    window: "all",
  };
  const { settings } = restoreSettings({ version: 1, market: "Data!A1:C9" });
  expect(settings).toMatchObject(older);
  expect(restoreSettings(storeSettings({ settings })).settings).toEqual(settings);
  for (const empty of [undefined, { version: 1, tab: "pca", market: "" }])
    expect(restoreSettings(empty).settings).toMatchObject({
      factors: "held",
      floors: "simple",
      book: "table",
      rateMove: "",
    });
});

test("the example's choices go when the user's own data comes, and not for a sheet that the pane wrote", () => {
  const example = {
    ...restoreSettings(undefined).settings,
    marketIs: "prices",
    changes: "each",
    book: "greeks",
    currency: "USD",
    market: "'ERST example'!H6:T99",
    deltas: "'ERST example'!A6:B9",
  };
  expect({ ...example, ...consequencesOf(example, { market: "Mine!A1:C9" }) }).toMatchObject({
    marketIs: "prices",
    changes: "auto",
    book: "table",
    currency: "",
    deltas: "",
  });
  expect({ ...example, ...consequencesOf(example, { deltas: "'ERST repriced'!A9:B10" }) }).toMatchObject({
    market: example.market,
    currency: "USD",
  });
});

test("choices are read by the names that they were released under, ranges' anchors too", () => {
  const anchor = { name: "_ERST_1f", address: "Data!A1:C1" };
  const released = {
    ...{ version: 1, factors: "held", source: "prices", kind: "log", step: "week", lacking: "drop", cap: 0.9 },
    ...{ limits: "AAA >= -1%", bounds: anchor.address, shocks: "AAA -5%", scenario: "Data!E1:F1", stress: "shrink" },
    ...{ columns: "Code\nRisk\n\n", anchors: { bounds: anchor } },
  };
  const { settings } = restoreSettings(released);
  expect(settings).toMatchObject({
    ...{ marketIs: "prices", changes: "log", period: "week", missingFactors: "drop", scaleBackTo: 0.9 },
    ...{ bounds: "AAA >= -1%", boundsRange: anchor.address, scenario: "AAA -5%", scenarioRange: "Data!E1:F1" },
    ...{ stressMethod: "shrink", stress: "none", columns: ["Code", "Risk", "", ""], anchors: { boundsRange: anchor } },
  });
  expect(storeSettings({ settings })).toMatchObject(released);
});

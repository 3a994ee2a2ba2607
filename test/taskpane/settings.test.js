import { restoreSettings, storeSettings } from "../../src/taskpane/settings";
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
  expect(settings).toMatchObject({ tab: "triptych", level: 0.99, thetas: [], deltas: "B1:B2", addedLater: 1 });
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

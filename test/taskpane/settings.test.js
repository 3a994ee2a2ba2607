import { restoreSettings, storeSettings } from "../../src/taskpane/settings";
import versionOne from "./settings-v1.json";

test("choices saved by version 1 open whole", () => {
  expect(storeSettings(restoreSettings(versionOne).settings)).toEqual(versionOne);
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

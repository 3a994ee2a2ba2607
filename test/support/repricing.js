// Runs through a model's cells, with something going wrong at a chosen step.

/**
 * Runs in the page. The spreadsheet is to await `step()` before each thing that it does, and fail if that gives true.
 * `measureWith(fault, at)` resolves to whether the run got as far as that step, and to what the pane then said.
 */
export function installFaults() {
  const button = (text) => [...document.querySelectorAll("#pane button")].find((one) => one.textContent === text);
  const until = async (find) => {
    while (!find()) await new Promise((resolve) => setTimeout(resolve, 5));
    return find();
  };
  const isIdle = () => !document.querySelector("#pane [data-pending]");
  let [fault, left] = [undefined, Infinity];
  window.step = async () => {
    if (left-- !== 0) return fault === "die" && left < 0;
    if (fault === "cancel") (await until(() => button("Cancel") ?? isIdle())).click?.();
    return fault !== "cancel";
  };
  window.revive = () => void (left = Infinity);
  window.measureWith = async (kind, at) => {
    await until(isIdle);
    button("Measure the Greeks").click();
    await until(() => button("Go ahead") && isIdle());
    [fault, left] = [kind, at];
    button("Go ahead").click();
    await until(() => !button("Go ahead"));
    await until(isIdle);
    const reached = left < 0;
    if (kind !== "die") window.revive();
    return { reached, said: document.querySelector("#pane").textContent };
  };
}

/** Calls `check` with what the pane said after a fault at each step in turn, and resolves to how many there were. */
export async function atEveryStep(page, fault, check) {
  for (let at = 0; ; at++) {
    const { reached, said } = await page.evaluate(([kind, k]) => window.measureWith(kind, k), [fault, at]);
    if (!reached) return at;
    await check(said);
  }
}

export async function runWith(pane, action) {
  await pane.idle();
  await pane.button(action).click();
  await pane.button("Go ahead").click();
}

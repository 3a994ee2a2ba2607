// The limits and the habits of the Excels that call the functions, through the real office.js.
import { useBrowser } from "../support/browser";

const browser = useBrowser();
/** Some 20 bytes a number. */
const simulate = (page, ...draws) =>
  page.evaluate(
    (counts) =>
      Promise.all(
        counts.map(async (count) => {
          const { ok, value } = await excel.call("SIMULATE", [[[1]], [[count]], null, null, null]);
          return ok ? value.length : value;
        }),
      ),
    draws,
  );

test("a result of over 5 MB arrives on the desktop, and on the web is an error that points to PICK", async () => {
  expect(await simulate(await browser.openInExcel({ paneClosed: true }), 300_000)).toEqual([300_000]);
  expect(await simulate(await browser.openInExcel({ paneClosed: true, web: true }), 300_000, 10)).toEqual([
    expect.stringMatching(/300,000 rows by 1 column, is too large for Excel on the web.*ERST\.PICK/),
    10,
  ]);
});

test("on the web, results that fit one by one all arrive, though together they would not", async () => {
  const page = await browser.openInExcel({ paneClosed: true, web: true });
  expect(await simulate(page, 150_000, 150_001)).toEqual([150_000, 150_001]);
});

test("on the web, so do many small results around a large one", async () => {
  const page = await browser.openInExcel({ paneClosed: true, web: true });
  // Each goes to the Worker in turn; the large one alone fills most of a message.
  const draws = Array.from({ length: 61 }, (_, k) => (k === 20 ? 190_000 : 1900));
  expect(await simulate(page, ...draws)).toEqual(draws);
});

test("on the web, a result that is cancelled while it waits its turn is never sent", async () => {
  const page = await browser.openInExcel({ paneClosed: true, web: true });
  const reply = await page.evaluate(async () => {
    const args = [[[1]], [[150_000]], null, null, null];
    // With the clock stopped, the first result never makes way for the second.
    const now = Date.now();
    Date.now = () => now;
    const invocations = [{}, {}];
    const [first, second] = invocations.map((invocation) => ERST.SIMULATE(...args, invocation));
    await first;
    await ERST.VALUEATRISK([[0.5]], [[1]], null, [[1]]);
    invocations[1].onCanceled();
    return second.catch((error) => error.message);
  });
  expect(reply).toBe("The calculation was cancelled.");
});

test("memory stays flat over a thousand recalculations of a heavy formula", async () => {
  const page = await browser.openInExcel({ paneClosed: true });
  const session = await page.context().newCDPSession(page);
  const heapAfter = async (calls) => {
    const answered = await page.evaluate(async (length) => {
      const history = Array.from({ length: 500 }, (_, t) =>
        Array.from({ length: 8 }, (_, j) => Math.sin(t * t + j * t)),
      );
      const replies = await Promise.all(Array.from({ length }, () => excel.call("COV", [history, null])));
      return replies.filter(({ ok }) => ok).length;
    }, calls);
    expect(answered).toBe(calls);
    await session.send("HeapProfiler.collectGarbage");
    return (await session.send("Runtime.getHeapUsage")).usedSize;
  };
  const before = await heapAfter(50);
  // Each call's range takes over 32 kB, so keeping them would take over 32 MB.
  expect((await heapAfter(1000)) - before).toBeLessThan(1e6);
});

test("a formatted number is its number, and a linked stock its name", async () => {
  const page = await browser.openInExcel({ paneClosed: true });
  const stock = { type: "LinkedEntity", text: "ACME", basicType: "Error", basicValue: "#VALUE!" };
  const price = { type: "FormattedNumber", basicValue: 3, numberFormat: "$0.00" };
  const pnl = (deltas) => page.evaluate((B) => excel.call("PNL", [[["ACME", 2]], null, B]), deltas);
  expect((await pnl([[stock, price]])).value).toEqual([[6]]);
  expect((await pnl([[stock, { type: "Error", basicType: "Error", basicValue: "#REF!" }]])).value).toContain("#REF!");
});

test("under a parent page that office.js does not know, its frame for asking the user is allowed", async () => {
  const page = await browser.newPage();
  const [parent, addIn] = ["https://excel.example", "https://addin.example"];
  const name = JSON.stringify({ hostInfo: "Excel$Web$16.00$en-US$$$disableLogging$3", xdmInfo: `id|frame|${parent}/` });
  await page.route(`${parent}/`, (route) =>
    route.fulfill({ contentType: "text/html", body: `<iframe name='${name}' src="${addIn}/taskpane.html"></iframe>` }),
  );
  await page.route(`${addIn}/**`, (route) => route.fulfill({ path: `dist${new URL(route.request().url()).pathname}` }));
  await page.route("https://ajax.aspnetcdn.com/**", (route) => route.abort());
  const asked = page.waitForEvent("framenavigated", (frame) => /agaveerrorux/i.test(frame.url()));
  await page.goto(`${parent}/`);
  expect(new URL((await asked).url()).host).toBe("appsforoffice.microsoft.com");
});

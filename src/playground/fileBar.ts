// The controls that open, save and clear: the buttons, and dropping a file on the page.
import { count, quote } from "../engine/wording";
import { CODE_PAGES, type CodePage } from "../files/decode";
import { isWorkbook } from "../files/xlsx/unpack";
import { openText } from "./importing";
import { element, HINT, say } from "./page";
import type { Session } from "./session";

/** `onDone` hears when one of them has ended, and whether it did what was asked. */
export function workFileBar(session: Session, onDone: (succeeded: boolean) => void): void {
  const picker = element<HTMLInputElement>("file");
  const encoding = element<HTMLSelectElement>("encoding");
  encoding.append(...Object.entries(CODE_PAGES).map(([value, label]) => new Option(label, value)));

  let queue = Promise.resolve();
  /** One at a time, and with the sheet out of reach, as it may be about to be replaced. */
  const act = (doing: string, failure: string, work: () => Promise<string>) =>
    (queue = queue.then(async () => {
      say(doing);
      element("sheet").inert = true;
      await work().then(say, (error: Error) => say(`${failure} ${error.message}`, true));
      element("sheet").inert = false;
      onDone(!element("message").classList.contains("problem"));
    }));

  let text: File | undefined;
  const open = (file: File) =>
    act(`Opening ${file.name}…`, `${file.name} was not opened.`, async () => {
      encoding.hidden = true;
      if (/\.xl[a-z]{1,2}$/i.test(file.name) || isWorkbook(new Uint8Array(await file.slice(0, 8).arrayBuffer()))) {
        const remark = await session.openFile(file);
        const sheets = count((await session.workbook.sheetNames()).length, "sheet");
        return `Opened ${quote(file.name)}, with ${sheets}. ${remark ?? ""}`;
      }
      const { name, summary, assumed } = await openText(session.workbook, (text = file), encoding.value as CodePage);
      encoding.hidden = !assumed;
      session.pane.offer([name]);
      return summary;
    });

  element("open").addEventListener("click", () => picker.click());
  encoding.addEventListener("change", () => text && open(text));
  picker.addEventListener("change", async () => {
    for (const file of [...(picker.files ?? [])]) await open(file);
    picker.value = "";
  });

  // Heard before Univer can hear it. Without this, the browser would leave the page for the file.
  const onDrag = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") for (const file of event.dataTransfer.files) void open(file);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, true);

  element("save").addEventListener("click", () =>
    act("Saving…", "Nothing was saved.", async () => {
      const { name, losses } = await session.download();
      return [`Saved as ${quote(name)}, among your downloads.`, ...losses].join(" ");
    }),
  );
  element("back").addEventListener("click", () =>
    act("Going back…", "It could not be opened.", () => session.goBack().then(() => HINT)),
  );
  element("clear").addEventListener("click", () => {
    if (
      !confirm(
        "Remove your work from this browser and go back to the sample? Files that you have saved are not touched.",
      )
    )
      return;
    void act("Clearing…", "Your work was not cleared.", () =>
      session.clear().then(() => "Nothing of yours is left in this browser."),
    );
  });
}

// The parts that tie a workbook to the add-in, and that hold the pane's choices.
import { parseXML } from "@borgar/simple-xml";
import { SETTINGS_KEY } from "../../sheets/workbook";
import { attributes, listed, OFFICE, OPEN_XML, RELATED, relationships, type Part } from "./xml";

/** As its manifest gives them. */
export interface AddIn {
  readonly id: string;
  readonly version: string;
}

const TASK_PANES =
  `<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11"><wetp:taskpane dockstate="right" visibility="0" ` +
  `width="350" row="0"><wetp:webextensionref xmlns:r="${RELATED}" r:id="rId1"/></wetp:taskpane></wetp:taskpanes>`;

/** `functions` are those that the formulas call, as they are stored. Excel keeps each setting as a property, in JSON. */
export function addInParts({ id, version }: AddIn, functions: readonly string[], settings: unknown): Part[] {
  const extension = (uri: string, contents: string) =>
    `<a:ext xmlns:a="${OPEN_XML}/drawingml/2006/main" uri="{${uri}}">${contents}</a:ext>`;
  const property = settings
    ? `<we:property${attributes({ name: SETTINGS_KEY, value: JSON.stringify(settings) })}/>`
    : "";
  const ids = functions.map((name) => `<we:customFunctionIds>${name}</we:customFunctionIds>`);
  const extensions = [
    extension("D87F86FE-615C-45B5-9D79-34F1136793EB", "<we:containsCustomFunctions/>"),
    extension("7C84B067-C214-45C3-A712-C9D94CD141B2", listed("we:customFunctionIdList", ids)),
  ];
  const reference =
    `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" id="{${id.toUpperCase()}}">` +
    `<we:reference id="${id}" version="${version}" store="developer" storeType="Registry"/>` +
    `<we:alternateReferences/><we:properties>${property}</we:properties><we:bindings/><we:snapshot/>` +
    `${listed("we:extLst", ids.length ? extensions : [])}</we:webextension>`;
  return [
    ["webextensions/taskpanes.xml", TASK_PANES, "application/vnd.ms-office.webextensiontaskpanes"],
    ["webextensions/webextension1.xml", reference, "application/vnd.ms-office.webextension"],
    [
      "webextensions/_rels/taskpanes.xml.rels",
      relationships([`${OFFICE}/2011/relationships/webextension`, "webextension1.xml"]),
    ],
  ];
}

/** From the parts of all a workbook's add-ins. Undefined if there are none, or if they are damaged. */
export function readSettings(parts: readonly string[]): unknown {
  const properties = parts.flatMap((xml) => parseXML(xml).getElementsByTagName("property"));
  try {
    return JSON.parse(properties.find((one) => one.getAttribute("name") === SETTINGS_KEY)?.getAttribute("value") ?? "");
  } catch {
    return undefined;
  }
}

// A report's chart of columns, bars or lines, into a file and back out of one.
import { parseXML } from "@borgar/simple-xml";
import { absoluteReference, parseReference } from "../../sheets/address";
import type { Area } from "../../sheets/area";
import { CHART_NAME, type Chart } from "../../sheets/plan";
import { valuesIn, type Sheet } from "../document";
import { escapeXml, OPEN_XML, RELATED, relationships, type Part } from "./xml";

const DRAWING = `${OPEN_XML}/drawingml/2006`;
const SPACES = `xmlns:a="${DRAWING}/main" xmlns:c="${DRAWING}/chart" xmlns:r="${RELATED}"`;
const TYPES = "application/vnd.openxmlformats-officedocument";
/** The file has no theme to take them from. */
const COLORS = ["D55E00", "0072B2", "009E73"];

/** Small labels, so that each bar of a low chart has room for its name, and dates do not run together. */
const smallLabels = (degrees: number) =>
  `<c:txPr><a:bodyPr rot="${degrees * 60_000}" vert="horz"/><a:p><a:pPr><a:defRPr sz="800"/></a:pPr></a:p></c:txPr>`;

/** Three quarters of a point. */
const THIN_LINE = 9525;

const set = (values: Record<string, string | number>) =>
  Object.entries(values)
    .map(([tag, value]) => `<c:${tag} val="${value}"/>`)
    .join("");
const title = (text: string) =>
  text &&
  `<c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:rPr sz="1100"/><a:t>${escapeXml(text)}</a:t></a:r></a:p></c:rich></c:tx>${set({ overlay: 0 })}</c:title>`;

const formatOf = ({ cells }: Sheet, { row, column }: Pick<Area, "row" | "column">) =>
  escapeXml(cells[row]?.[column]?.style?.numberFormat ?? "General");

/** A reference with the values that it has now, for readers that do not calculate. */
function source(sheet: Sheet, area: Area, kind: "num" | "str"): string {
  const values = valuesIn(sheet, area).flat();
  const points = values.map((value, k) =>
    typeof value === (kind === "num" ? "number" : "string")
      ? `<c:pt idx="${k}"><c:v>${escapeXml(String(value))}</c:v></c:pt>`
      : "",
  );
  return (
    `<c:${kind}Ref><c:f>${escapeXml(absoluteReference(sheet.name, area))}</c:f><c:${kind}Cache>` +
    (kind === "num" ? `<c:formatCode>${formatOf(sheet, area)}</c:formatCode>` : "") +
    `${set({ ptCount: values.length })}${points.join("")}</c:${kind}Cache></c:${kind}Ref>`
  );
}

function chartXml(sheet: Sheet, chart: Chart): string {
  const { row, column, height, width } = chart.series;
  const series = Array.from({ length: width }, (_, k) => {
    const within = (first: number, rows: number) => ({ row: first, column: column + k, height: rows, width: 1 });
    const fill = `<a:solidFill><a:srgbClr val="${COLORS[k % COLORS.length]}"/></a:solidFill>`;
    const look = chart.lines
      ? `<c:spPr><a:ln w="${THIN_LINE}">${fill}</a:ln></c:spPr><c:marker>${set({ symbol: "none" })}</c:marker>`
      : `<c:spPr>${fill}</c:spPr>${set({ invertIfNegative: 0 })}`;
    return (
      `<c:ser>${set({ idx: k, order: k })}<c:tx>${source(sheet, within(row, 1), "str")}</c:tx>` +
      look +
      `<c:cat>${source(sheet, chart.categories, typeof valuesIn(sheet, chart.categories)[0][0] === "string" ? "str" : "num")}</c:cat><c:val>${source(sheet, within(row + 1, Math.max(1, height - 1)), "num")}</c:val>${chart.lines ? set({ smooth: 0 }) : ""}</c:ser>`
    );
  });
  const [kind, grouping] = chart.lines
    ? ["lineChart", { grouping: "standard" }]
    : ["barChart", { barDir: chart.across ? "bar" : "col", grouping: "clustered" }];
  const axis = (axId: number, axPos: string, text: string, format: string) =>
    `${set({ axId })}<c:scaling>${set({ orientation: chart.across && axId === 1 ? "maxMin" : "minMax" })}</c:scaling>${set({ delete: 0, axPos })}${title(text)}<c:numFmt formatCode="${format}" sourceLinked="0"/>` +
    set({ majorTickMark: "out", minorTickMark: "none", tickLblPos: "low" }) +
    (chart.across ? smallLabels(0) : chart.lines && axId === 1 ? smallLabels(-45) : "") +
    set({ crossAx: 3 - axId, crosses: "autoZero" });
  return (
    `<c:chartSpace ${SPACES}>${set({ roundedCorners: 0 })}<c:chart>${title(chart.title)}${set({ autoTitleDeleted: 0 })}<c:plotArea>` +
    `<c:${kind}>${set({ ...grouping, varyColors: 0 })}${series.join("")}${set({ axId: 1 })}${set({ axId: 2 })}</c:${kind}>` +
    `<c:catAx>${axis(1, chart.across ? "l" : "b", chart.categoryTitle, formatOf(sheet, chart.categories))}${chart.across ? set({ tickLblSkip: 1 }) : ""}</c:catAx><c:valAx>${axis(2, chart.across ? "t" : "l", chart.valueTitle, formatOf(sheet, { row: row + 1, column }))}${set({ crossBetween: "between" })}</c:valAx>` +
    `</c:plotArea>${width > 1 ? `<c:legend>${set({ legendPos: "b", overlay: 0 })}</c:legend>` : ""}${set({ plotVisOnly: 1 })}</c:chart></c:chartSpace>`
  );
}

function frameXml({ place: { row, column, height, width } }: Chart, k: number): string {
  const corner = (tag: string, i: number, j: number) =>
    `<xdr:${tag}><xdr:col>${j}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>${i}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:${tag}>`;
  return (
    `<xdr:twoCellAnchor>${corner("from", row, column)}${corner("to", row + height, column + width)}<xdr:graphicFrame macro="">` +
    `<xdr:nvGraphicFramePr><xdr:cNvPr id="${k + 2}" name="${CHART_NAME}"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>` +
    `<xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm><a:graphic><a:graphicData uri="${DRAWING}/chart">` +
    `<c:chart r:id="rId${k + 1}"/></a:graphicData></a:graphic></xdr:graphicFrame><xdr:clientData/></xdr:twoCellAnchor>`
  );
}

/** For the sheet of this number, from 1. */
export function chartParts(sheet: Sheet, number: number): Part[] {
  if (!sheet.charts.length) return [];
  const drawing = `drawing${number}.xml`;
  const paths = sheet.charts.map((_, k) => `charts/chart${number}_${k + 1}.xml`);
  return [
    [`worksheets/_rels/sheet${number}.xml.rels`, relationships([`${RELATED}/drawing`, `../drawings/${drawing}`])],
    [
      `drawings/${drawing}`,
      `<xdr:wsDr xmlns:xdr="${DRAWING}/spreadsheetDrawing" ${SPACES}>${sheet.charts.map(frameXml).join("")}</xdr:wsDr>`,
      `${TYPES}.drawing`,
    ],
    [
      `drawings/_rels/${drawing}.rels`,
      relationships(...paths.map((path) => [`${RELATED}/chart`, `../${path}`] as const)),
    ],
    ...sheet.charts.map((chart, k): Part => [paths[k], chartXml(sheet, chart), `${TYPES}.drawingml.chart`]),
  ];
}

/** Undefined if it no longer has the form in which ERST draws it: named series side by side on its own sheet. */
export function readChart(xml: string, sheet: string, place: Area): Chart | undefined {
  const root = parseXML(xml);
  const areas = (selector: string) =>
    root.querySelectorAll(selector).flatMap(({ textContent }) => {
      const reference = parseReference(textContent);
      return reference?.kind === "area" && reference.sheet === sheet ? [reference.area] : [];
    });
  const textOf = (parent: string) =>
    root
      .querySelectorAll(`${parent} > title t`)
      .map(({ textContent }) => textContent)
      .join("");
  const kind = root.querySelector("lineChart") ? "lineChart" : "barChart";
  const [[categories], values] = [areas(`${kind} cat f`), areas(`${kind} val f`)];
  const [first] = values;
  const isInLine = ({ row, column }: Area, k: number) => row > 0 && row === first.row && column === first.column + k;
  if (!categories || !first || values.length !== root.querySelectorAll("ser").length || !values.every(isInLine))
    return undefined;
  return {
    title: textOf("chart"),
    categoryTitle: textOf("catAx"),
    valueTitle: textOf("valAx"),
    series: { row: first.row - 1, column: first.column, height: first.height + 1, width: values.length },
    categories,
    place,
    ...(root.querySelector("barDir")?.getAttribute("val") === "bar" && { across: true }),
    ...(kind === "lineChart" && { lines: true }),
  };
}

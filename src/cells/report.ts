// The layout of the triptych's report, which is both written and read back.

export const REPORT_LABELS = [
  "P&L",
  "Mahalanobis distance",
  "Plausibility level",
  "Tail probability",
  "Solutions",
  "Distribution",
];
/** They stand in the last labelled row, right above the factors. */
export const DETAIL_HEADINGS = ["Standard deviations", "Share of P&L"];
/** For the first of them, where there may be no standard deviation. */
export const IN_OWN_SCALE = "In its own scale";

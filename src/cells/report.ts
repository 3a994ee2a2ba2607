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

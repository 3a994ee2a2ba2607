// What to do about a failure. A worksheet, the library and a study each have their own means, and so their own words.

/** Who reads the messages. A study's reader uses the pane, the command or `runStudy`, and so calls no function. */
export type FrontEnd = "formula" | "library" | "study";

const REMEDIES = {
  repair: {
    formula: "Use ERST.REPAIR.",
    library: "Use repair().",
    study: "Repair Σ.",
  },
  shrink: {
    formula: "Use ERST.SHRINK on the history, or remove them.",
    library: "Use shrink() on the history, or remove them.",
    study: "Shrink Σ, or remove them.",
  },
  considerShrinking: {
    formula: "Consider ERST.SHRINK.",
    library: "Consider shrink().",
    study: "Consider shrinking Σ.",
  },
  shrinkOrRepair: {
    formula: "Use ERST.SHRINK on the history, or ERST.REPAIR. ERST.CHECK says more.",
    library: "Use shrink() on the history, or repair(). check() says more.",
    study: "Shrink Σ or repair it.",
  },
  repairOrCheck: {
    formula: "Use ERST.REPAIR. ERST.CHECK says more.",
    library: "Use repair(). check() says more.",
    study: "Repair Σ.",
  },
  repairCorrelations: {
    formula: "Weaken them, or pass that block of cells alone through ERST.REPAIR.",
    library: "Weaken them, or pass them alone through repair().",
    study: "Weaken them.",
  },
  combineWithVolatilities: {
    formula: "If so, put 1 there and use ERST.COVFROMCORR; if not, ERST.REPAIR can mend it.",
    library: "If so, put 1 there and use covarianceFromCorrelations(); if not, repair() can mend it.",
    study: "If so, give covariances instead; if not, repair Σ.",
  },
  giveVariance: {
    formula: "Remove that factor or give it a variance; ERST.SHRINK and ERST.REPAIR keep variances as they are.",
    library: "Remove that factor or give it a variance; shrink() and repair() keep variances as they are.",
    study: "Remove that factor or give it a variance.",
  },
  takeReturns: {
    formula: "Pass the history through ERST.RETURNS first.",
    library: "Pass the history through returns() first.",
    study: "Read the market data as prices.",
  },
  takeDifferences: {
    formula: 'Use "diff" for rates and spreads. If these are returns already, leave out ERST.RETURNS.',
    library: 'Use "diff" for rates and spreads. If these are returns already, leave out returns().',
    study: "Take differences of rates and spreads. If these are returns already, read the market data as returns.",
  },
  leaveOut: { formula: "ERST.PICK can do that.", library: "", study: "" },
  cutSigmaToHistory: {
    formula: "Cut sigma down to its series with ERST.PICK.",
    library: "Cut sigma down to the series of the history.",
    study: "Add their history.",
  },
  nameOneColumn: {
    formula: "Keep one of the two, or name it in the columns of ERST.BOOK.",
    library: "Keep one of the two, or name it in the columns option of book().",
    study: "Keep one of the two, or choose the table's columns.",
  },
  chooseColumns: { formula: "", library: "", study: "Choose its columns." },
  giveShiftByFactor: {
    formula: "Pass the table through ERST.POSITIONS or ERST.BOOK, with a shift for each factor.",
    library: "Pass the table through book(), with a shift for each factor.",
    study: "Give the book as one table, and say what move each kind of Greek is for.",
  },
  addSuffix: {
    formula: 'Give a suffix, such as "vol", for the names of the second.',
    library: "Rename the series of one of them.",
    study: 'Give a suffix, such as "vol", for the names of the second.',
  },
  checkDistances: {
    formula: "ERST.MAHA gives them so. Check the order of the arguments.",
    library: "Pass a list of what mahalanobis() gives.",
    study: "",
  },
  useValueAtRisk: {
    formula: "Use ERST.VALUEATRISK, or more draws.",
    library: "Use valueAtRisk(), or more draws.",
    study: "Go by the VaR.",
  },
  useBumps: {
    formula: "ERST.BUMPS gives a set that fixes every Greek.",
    library: "bumps() gives a set that fixes every Greek.",
    study: "",
  },
} satisfies Record<string, Record<FrontEnd, string>>;

export type RemedyName = keyof typeof REMEDIES;

let frontEnd: FrontEnd = "library";

/** The remedy as a sentence, for the front end on whose behalf the calculation is running. */
export const remedyWords = (remedy: RemedyName): string => REMEDIES[remedy][frontEnd];

/** Runs synchronous work whose messages are for this front end. Outside such work, messages are for the library. */
export function speakingTo<T>(reader: FrontEnd, work: () => T): T {
  const before = frontEnd;
  frontEnd = reader;
  try {
    return work();
  } finally {
    frontEnd = before;
  }
}

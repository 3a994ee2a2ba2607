// What a user does to the test host's workbook. It runs in the page. `tell` raises Excel's event for a change.
window.createExcelUser = (state, tell) => {
  const ROWS = 1048576;
  const sheetNamed = (name) => state.sheets.find((sheet) => sheet.name === name);
  /** Every [sheet, row, column, height, width] that Excel keeps on its cells. */
  const followed = (name) =>
    [...Object.values(state.names), ...state.tables.map(({ at }) => at)].filter((place) => place?.[0] === name);

  /** Moves the rows from `row` on by `by`. Going up, they take the place of deleted ones. */
  function shiftRows(name, row, by) {
    const sheet = sheetNamed(name);
    const shift = (entries = {}) =>
      Object.fromEntries(
        Object.entries(entries).flatMap(([key, entry]) => {
          const [i, j] = key.split(",").map(Number);
          return i >= row ? [[`${i + by},${j}`, entry]] : i < row + by ? [[key, entry]] : [];
        }),
      );
    Object.assign(sheet, { cells: shift(sheet.cells), spills: shift(sheet.spills) });
    for (const place of followed(name).filter(([, , , height]) => height < ROWS)) {
      const [top, last] = [place[1], place[1] + place[3] - 1];
      place[1] = top >= row ? top + by : Math.min(top, row + by);
      place[3] = (last >= row ? last + by : Math.min(last, row + by - 1)) - place[1] + 1;
    }
    for (const [key, place] of Object.entries(state.names)) if (place?.[3] < 1) state.names[key] = null;
  }

  return {
    /** `more` may give the cell's formula, or its type. */
    edit(name, row, column, value, more) {
      sheetNamed(name).cells[`${row},${column}`] = { value, ...more };
      tell(name, "RangeEdited");
    },
    insertRows(name, row, count = 1) {
      shiftRows(name, row, count);
      tell(name, "RowInserted");
    },
    deleteRows(name, row, count = 1) {
      shiftRows(name, row + count, -count);
      tell(name, "RowDeleted");
    },
    /** ExcelApi 1.12 has no event for this. */
    renameSheet(name, to) {
      for (const place of followed(name)) place[0] = to;
      if (state.active === name) state.active = to;
      sheetNamed(name).name = to;
    },
    appendToTable(name, values) {
      const { at } = state.tables.find((table) => table.name === name);
      values.forEach((value, j) => (sheetNamed(at[0]).cells[`${at[1] + at[3]},${at[2] + j}`] = { value }));
      at[3]++;
      tell(at[0], "RangeEdited");
    },
  };
};

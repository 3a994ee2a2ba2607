// The part of Excel's object model that the test host offers, under the names that office.js sends. It runs in the page.
// It stores formulas but does not calculate them: the playground's tests do that.
window.createExcelModel = (state) => {
  const fail = (Code, Message) => {
    throw { Code, Message };
  };
  const ROWS = 1048576;
  const lower = (name) => name.toLowerCase();

  /** As Excel does with what is typed. */
  function enter(value) {
    if (typeof value !== "string") return { value };
    if (value.startsWith("'")) return { value: value.slice(1) };
    if (/^[=+-]\D|^=/.test(value)) return { formula: value, value: "" };
    return { value: value.trim() && isFinite(value) ? Number(value) : value };
  }

  function range(sheet, row, column, height = 1, width = 1) {
    if (row < 0 || column < 0 || height < 1 || width < 1 || row + height > ROWS)
      fail("InvalidArgument", "The range is out of bounds.");
    const map = (visit) =>
      Array.from({ length: height }, (_, i) =>
        Array.from({ length: width }, (_, j) => visit(`${row + i},${column + j}`, i, j)),
      );
    const write = (grid, change) => {
      if (state.lockNewSheets) fail("AccessDenied", "You cannot perform the requested operation.");
      if (grid.length !== height || grid.some((line) => line.length !== width))
        fail("InvalidArgument", "The array does not match the range.");
      map((key, i, j) => (sheet.cells[key] = { ...sheet.cells[key], ...change(grid[i][j]) }));
    };
    const format = { Font: {}, Fill: {}, Borders: { GetItem: () => ({}) } };
    return {
      area: [row, column, height, width],
      isRange: true,
      RowIndex: row,
      ColumnIndex: column,
      RowCount: height,
      ColumnCount: width,
      Format: format,
      get Worksheet() {
        return worksheet(sheet);
      },
      get Values() {
        return map((key) => sheet.cells[key]?.value ?? "");
      },
      set Values(grid) {
        write(grid, enter);
      },
      set Formulas(grid) {
        write(grid, enter);
      },
      set NumberFormat(grid) {
        write(grid, (numberFormat) => ({ numberFormat }));
      },
      GetCell: (i, j) => range(sheet, row + i, column + j),
      // office.js cuts a large write into bands of rows with these three.
      _ValidateArraySize: (rows, columns) =>
        void ((rows === height && columns === width) || fail("InvalidArgument", "The array does not match the range.")),
      GetRow: (i) => range(sheet, row + i, column, 1, width),
      GetBoundingRect: ({ area: [last, , rows] }) => range(sheet, row, column, last + rows - row, width),
      GetSpillingToRangeOrNullObject: () =>
        sheet.spills?.[`${row},${column}`] ? range(sheet, row, column, ...sheet.spills[`${row},${column}`]) : null,
      _KeepReference() {},
    };
  }

  const located = ([name, ...area]) =>
    range(
      state.sheets.find((sheet) => sheet.name === name),
      ...area,
    );
  const namesIn = (defined = {}) => ({
    GetItemOrNullObject(name) {
      const key = Object.keys(defined).find((other) => lower(other) === lower(name));
      return key ? { GetRangeOrNullObject: () => defined[key] && located(defined[key]) } : null;
    },
  });

  function addChart(sheet, type, source) {
    const axis = () => ({ Title: {} });
    const record = {
      type,
      source: source.area,
      categories: [],
      Title: {},
      Legend: {},
      Axes: { CategoryAxis: axis(), ValueAxis: axis() },
    };
    sheet.charts.push(record);
    return Object.assign(record, {
      Series: { GetItemAt: (k) => ({ SetXAxisValues: (values) => void (record.categories[k] = values.area) }) },
      SetPosition: (from, to) => void (record.place = [from.area, to.area]),
    });
  }

  function worksheet(sheet) {
    if (!sheet) return null;
    return {
      Id: sheet.name,
      Name: sheet.name,
      Names: namesIn(sheet.names),
      PageLayout: {},
      Charts: { Add: (type, source) => addChart(sheet, type, source) },
      GetRangeByIndexes: (...area) => range(sheet, ...area),
      GetCell: (row, column) => range(sheet, row, column),
      GetUsedRange() {
        const keys = Object.keys(sheet.cells).map((key) => key.split(",").map(Number));
        return range(
          sheet,
          0,
          0,
          ...[0, 1].map((side) => keys.reduce((most, key) => Math.max(most, key[side] + 1), 1)),
        );
      },
      Activate: () => void (state.active = sheet.name),
      Delete: () => void (state.sheets = state.sheets.filter((other) => other !== sheet)),
    };
  }

  const find = (name) => worksheet(state.sheets.find((sheet) => lower(sheet.name) === lower(name)));
  return {
    Names: namesIn(state.names),
    Settings: {
      GetItemOrNullObject: (key) => (key in state.settings ? { Value: state.settings[key] } : null),
      Add: (key, value) => ({ Key: key, Value: (state.settings[key] = value) }),
    },
    Worksheets: {
      get items() {
        return state.sheets.map(worksheet);
      },
      GetItem: (name) => find(name) ?? fail("ItemNotFound", "The requested resource doesn't exist."),
      GetItemOrNullObject: find,
      GetActiveWorksheet: () => find(state.active),
      Add(name) {
        if (state.protectedWorkbook) fail("AccessDenied", "You cannot perform the requested operation.");
        if (find(name) || name.length > 31) fail("ItemAlreadyExists", "The name is taken or too long.");
        state.sheets.push({ name, cells: {}, charts: [] });
        return find(name);
      },
      _RegisterDataChangedEvent() {},
      _RegisterCalculatedEvent() {},
    },
    GetSelectedRange: () =>
      state.selection ? located(state.selection) : fail("InvalidSelection", "The selection is not a range."),
    _RemoveReference() {},
  };
};

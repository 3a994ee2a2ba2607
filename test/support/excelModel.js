// The part of Excel's object model that the test host offers, under the names that office.js sends. It runs in the page.
// It stores formulas but does not calculate them, unless a test gives the page a `recalculate(state)` of its own.
window.createExcelModel = (state) => {
  const fail = (Code, Message) => {
    throw { Code, Message };
  };
  const ROWS = 1048576;
  const lower = (name) => name.toLowerCase();

  const supportsUndo = state.excelApi === "1.20";
  /** Before ExcelApi 1.20, any write empties the undo history. */
  const written = () => {
    if (state.readOnly) fail("AccessDenied", "You cannot perform the requested operation.");
    if (!supportsUndo) state.undoCleared++;
  };
  /** These calls fail while another workbook has the focus. */
  const needFocus = (Code) => state.outOfFocus && fail(Code, "There was an internal error.");
  const typeOf = ({ value = "", type } = {}) =>
    type ?? (value === "" ? "Empty" : { number: "Double", string: "String", boolean: "Boolean" }[typeof value]);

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
      written();
      if (state.losesFocusOnWrite) state.outOfFocus = true;
      window.beforeWrite?.();
      if (state.lockNewSheets || sheet.protected) fail("AccessDenied", "You cannot perform the requested operation.");
      if (grid.length !== height || grid.some((line) => line.length !== width))
        fail("InvalidArgument", "The array does not match the range.");
      map((key, i, j) => (sheet.cells[key] = change(grid[i][j], { ...sheet.cells[key] })));
    };
    const replace = (value, cell) => (delete cell.formula, { ...cell, ...enter(value) });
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
        if (!state.manual) window.recalculate?.(state);
        return map((key) => sheet.cells[key]?.value ?? "");
      },
      set Values(grid) {
        write(grid, replace);
      },
      get ValueTypes() {
        return map((key) => typeOf(sheet.cells[key]));
      },
      get Formulas() {
        return map((key) => sheet.cells[key]?.formula ?? sheet.cells[key]?.value ?? "");
      },
      set Formulas(grid) {
        write(grid, replace);
      },
      set NumberFormat(grid) {
        write(grid, (numberFormat, cell) => ({ ...cell, numberFormat }));
      },
      Merge: () => void (sheet.merges ??= []).push([row, column, height, width]),
      /** Grows until there is nothing in the cells around it. */
      GetSurroundingRegion() {
        let [top, left, bottom, right] = [row, column, row + height - 1, column + width - 1];
        const filled = Object.keys(sheet.cells)
          .filter((key) => sheet.cells[key].value !== "")
          .map((key) => key.split(",").map(Number));
        for (let before; before !== (before = [top, left, bottom, right].join());) {
          for (const [i, j] of filled) {
            if (i >= top - 1 && i <= bottom + 1 && j >= left - 1 && j <= right + 1)
              [top, left, bottom, right] = [
                Math.min(top, i),
                Math.min(left, j),
                Math.max(bottom, i),
                Math.max(right, j),
              ];
          }
        }
        return range(sheet, top, left, bottom - top + 1, right - left + 1);
      },
      GetCell: (i, j) => range(sheet, row + i, column + j),
      // office.js cuts a large write into bands of rows with these three.
      _ValidateArraySize: (rows, columns) =>
        void ((rows === height && columns === width) || fail("InvalidArgument", "The array does not match the range.")),
      GetRow: (i) => range(sheet, row + i, column, 1, width),
      GetBoundingRect: ({ area: [last, , rows] }) => range(sheet, row, column, last + rows - row, width),
      GetSpillingToRangeOrNullObject: () =>
        sheet.spills?.[`${row},${column}`] ? range(sheet, row, column, ...sheet.spills[`${row},${column}`]) : null,
      GetSpillParentOrNullObject() {
        const spills = Object.entries(sheet.spills ?? {}).map(([key, size]) => [
          ...key.split(",").map(Number),
          ...size,
        ]);
        const [i, j] =
          spills.find(([i, j, rows, columns]) => row >= i && row < i + rows && column >= j && column < j + columns) ??
          [];
        return i === undefined ? null : range(sheet, i, j);
      },
      Calculate: () => void (state.calculated = [sheet.name, row, column]),
      _KeepReference() {},
    };
  }

  const located = ([name, ...area]) =>
    range(
      state.sheets.find((sheet) => sheet.name === name),
      ...area,
    );
  const namesIn = (defined = {}) => {
    const item = (key) => ({
      Id: key,
      Name: key,
      get Formula() {
        const [sheet, row, column] = defined[key] ?? [];
        return sheet ? `='${sheet}'!$${String.fromCharCode(65 + column)}$${row + 1}` : "=#REF!";
      },
      GetRange: () => (defined[key] ? located(defined[key]) : fail("InvalidOperation", "The name is not a range.")),
      GetRangeOrNullObject: () => defined[key] && located(defined[key]),
      Delete: () => void (written(), delete defined[key]),
    });
    return {
      get items() {
        return Object.keys(defined).map(item);
      },
      GetItem: (name) => (name in defined ? item(name) : fail("ItemNotFound", "The requested resource doesn't exist.")),
      GetItemOrNullObject(name) {
        const key = Object.keys(defined).find((other) => lower(other) === lower(name));
        return key ? item(key) : null;
      },
      Add(name, { Worksheet, area }) {
        written();
        defined[name] = [Worksheet.Name, ...area];
        return Object.defineProperty(item(name), "Visible", {
          set(visible) {
            if (!visible) state.hiddenNames.push(name);
          },
        });
      },
    };
  };

  function table({ name, at, totals = false }) {
    const whole = located(at);
    const headings = whole.GetRow(0).Values[0];
    return {
      Id: name,
      Name: name,
      ShowHeaders: true,
      ShowTotals: totals,
      Worksheet: whole.Worksheet,
      GetRange: () => whole,
      Columns: { items: headings.map((heading, j) => ({ Id: j + 1, Name: String(heading) })) },
    };
  }
  const tablesIn = (tables) => {
    const find = (name) => tables().find((one) => lower(one.name) === lower(name));
    return {
      get items() {
        return tables().map(table);
      },
      GetItem: (name) => table(find(name)),
      GetItemOrNullObject: (name) => (find(name) ? table(find(name)) : null),
    };
  };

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
      Id: (sheet.id ??= `{${sheet.name}}`),
      Name: sheet.name,
      Tables: tablesIn(() => state.tables.filter(({ at }) => at[0] === sheet.name)),
      GetRange: () => ({
        isRange: true,
        Clear: () => void (state.unclearable ? needFocus("GeneralException") : (sheet.cells = {})),
        _KeepReference() {},
      }),
      set ShowGridlines(shown) {
        needFocus("GeneralException");
        sheet.gridlines = shown;
      },
      Names: namesIn(sheet.names),
      get PageLayout() {
        return {
          SetPrintMargins() {},
          set Zoom(zoom) {
            sheet.zoom = zoom;
          },
        };
      },
      Protection: { Protected: Boolean(sheet.protected) },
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
      Activate() {
        needFocus("GeneralException");
        state.active = sheet.name;
      },
      Delete() {
        needFocus("InvalidSelection");
        state.sheets = state.sheets.filter((other) => other !== sheet);
      },
    };
  }

  const find = (name) =>
    worksheet(state.sheets.find((sheet) => lower(sheet.name) === lower(name) || sheet.id === name));
  const selected = () =>
    state.selection ? located(state.selection) : fail("InvalidSelection", "The selection is not a range.");
  const events = ["DataChanged", "Calculated", "Deleted"].flatMap((event) => [
    [`_Register${event}Event`, () => void state.watches++],
    [`_Unregister${event}Event`, () => void state.watches--],
  ]);
  return {
    Name: state.fileName ?? "Book1",
    AutoSave: Boolean(state.autoSave),
    UsePrecisionAsDisplayed: Boolean(state.precisionAsDisplayed),
    Application: {
      Calculate: () => void window.recalculate?.(state),
      get CalculationMode() {
        return state.manual ? "Manual" : "Automatic";
      },
    },
    Functions: {
      Date(year, month, day) {
        if (state.secretDates) fail("GeneralException", "There was an internal error.");
        const start = state.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
        return { Value: (Date.UTC(year, month - 1, day) - start) / 864e5 };
      },
    },
    Tables: tablesIn(() => state.tables),
    Names: namesIn(state.names),
    Settings: {
      GetItemOrNullObject: (key) => (key in state.settings ? { Value: state.settings[key] } : null),
      Add(key, value) {
        written();
        if (state.settingsFull) fail("GeneralException", "There was an internal error.");
        return { Key: key, Value: (state.settings[key] = value) };
      },
    },
    Worksheets: {
      get items() {
        return state.sheets.map(worksheet);
      },
      GetItem: (name) => find(name) ?? fail("ItemNotFound", "The requested resource doesn't exist."),
      GetItemOrNullObject: find,
      GetActiveWorksheet: () => find(state.active),
      Add(name) {
        needFocus("GeneralException");
        if (state.protectedWorkbook || state.sheets.length >= state.mostSheets)
          fail("AccessDenied", "You cannot perform the requested operation.");
        if (find(name) || name.length > 31) fail("ItemAlreadyExists", "The name is taken or too long.");
        state.sheets.push({ name, cells: {}, charts: [] });
        return find(name);
      },
      ...Object.fromEntries(events),
    },
    GetSelectedRange: selected,
    GetActiveCell: () => selected().GetCell(0, 0),
    _RemoveReference() {},
  };
};

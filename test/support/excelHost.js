// Plays the native side of Excel for Windows, for the unmodified office.js. It runs in the page, before office.js.
// With `web` in its state it keeps that protocol, but has the name and the limit on results of Excel on the web.
// The protocol is undocumented, which is why the version of @microsoft/office-js is pinned.
window.installExcelHost = ({ requirementSets, state: given }) => {
  const RICH_API = 93;
  const RICH_API_MESSAGES = 33;
  const WAITS_FOR_EDIT = 64;
  const LARGEST_PAYLOAD = 5e6;
  const PATH = { global: 1, created: 2, method: 3, property: 4, indexer: 5, reference: 6 };
  const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
  const MESSAGE = { call: 1000, cancel: 1001, changed: 10, visibility: 65539, functions: 1, events: 65536 };
  /** Cancelable, and with error cells allowed. */
  const CALL_FLAGS = 1 | 4;

  const state = {
    sheets: [{ name: "Sheet1", cells: {}, charts: [] }],
    active: "Sheet1",
    names: {},
    hiddenNames: [],
    tables: [],
    settings: {},
    /** Counts, for tests to read. */
    requests: 0,
    watches: 0,
    undoCleared: 0,
    ...given,
  };
  const workbook = window.createExcelModel(state);
  const safeArray = (items) => ({ toArray: () => items, dimensions: () => 1 });
  const references = [];
  const pending = new Map();
  const listeners = [];
  let markReady;
  const ready = new Promise((resolve) => (markReady = resolve));
  const functions = {
    NotifyActionHandlerReady() {},
    _SetOsfControlContainerReadyForCustomFunctions: () => markReady(),
    SetInvocationArrayResults: (results) =>
      results.forEach(([id, ok, value, errorCode]) => {
        pending.get(id)({ ok: Boolean(ok), value, errorCode });
        pending.delete(id);
      }),
  };
  workbook.CustomFunctions = functions;

  function member(object, name) {
    if (object && name in object) return object[name];
    throw { Code: "ApiNotFound", Message: `The test host has no ${name}.` };
  }

  function query(object, { Select }) {
    if (object === null) return null;
    const names = Select.map((name) => name.replace("items/", "")).map((name) => name[0].toUpperCase() + name.slice(1));
    const pick = (item) => Object.fromEntries(names.map((name) => [name, member(item, name)]));
    return object.items ? { _Items: object.items.map((item) => ({ Id: item.Id, ...pick(item) })) } : pick(object);
  }

  function execute({ Actions, ObjectPaths }) {
    const objects = new Map();
    const argumentsOf = ({ ArgumentInfo: { Arguments = [], ReferencedObjectPathIds = [] } = {} }) =>
      Arguments.map((value, k) => (ReferencedObjectPathIds?.[k] ? resolve(ReferencedObjectPathIds[k]) : value));
    const follow = (path) => {
      if (path.ObjectPathType === PATH.global) return workbook;
      if (path.ObjectPathType === PATH.created) return functions;
      if (path.ObjectPathType === PATH.reference) return references[Number(path.Name)];
      const parent = resolve(path.ParentObjectPathId);
      if (path.ObjectPathType === PATH.property) return member(parent, path.Name);
      return member(parent, path.ObjectPathType === PATH.indexer ? "GetItem" : path.Name)(...argumentsOf(path));
    };
    const resolve = (id) => (objects.has(id) ? objects : objects.set(id, follow(ObjectPaths[id]))).get(id);

    const Results = [];

    try {
      for (const action of Actions) {
        if (action.ActionType === ACTION.trace) {
          Results.push({ ActionId: action.Id, Value: null });
          continue;
        }
        const object = resolve(action.ObjectPathId);
        const answer = (Value) => Results.push({ ActionId: action.Id, Value });
        if (action.ActionType === ACTION.instantiate)
          answer(
            object && (object.isRange ? { _ReferenceId: String(references.push(object) - 1) } : { Id: object.Id }),
          );
        if (action.ActionType === ACTION.query) answer(query(object, action.QueryInfo));
        if (action.ActionType === ACTION.method && object)
          answer(member(object, action.Name)(...argumentsOf(action)) ?? null);
        if (action.ActionType === ACTION.set) object[action.Name] = argumentsOf(action)[0];
      }
      return { Results };
    } catch (error) {
      if (!error.Code) throw error;
      return { Error: error, Results };
    }
  }

  async function respond(request, flags) {
    do await new Promise((resolve) => setTimeout(resolve, state.editing ? 20 : 0));
    while (state.editing && flags & WAITS_FOR_EDIT);
    const refusal = (Code) => JSON.stringify({ Error: { Code, Message: Code }, Results: [] });
    if (state.editing) return refusal("InvalidOperationInCellEditMode");
    if (await window.refusesRequest?.()) return refusal("GeneralException");
    const isResults = request.includes('"SetInvocationArrayResults"');
    if (!isResults) state.requests++;
    if (request.length > LARGEST_PAYLOAD && (state.web || !isResults))
      return refusal("RequestPayloadSizeLimitExceeded");
    const response = JSON.stringify(execute(JSON.parse(request)));
    return response.length > LARGEST_PAYLOAD ? refusal("ResponsePayloadSizeLimitExceeded") : response;
  }

  const constants = {
    GetAppType: 1,
    GetSolutionRef: "erst",
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetAppUILocale: "en-US",
    GetAppDataLocale: "en-US",
    GetDocUrl: "",
    GetAppCapabilities: 1,
    GetActivationMode: 0,
    GetControlIntegrationLevel: 0,
    GetInitialDisplayMode: state.paneClosed ? 1 : 2,
    GetSolutionToken: "",
    GetHostFullVersion: "16.0.17000.0",
    GetSupportedMatrix: JSON.stringify({
      ...requirementSets,
      ...(state.excelApi && { excelapi: state.excelApi }),
      customfunctions: "1.7",
      customfunctionsruntime: "1.3",
      delayforcelledit: "1.1",
    }),
    GetSettings: { Read() {}, Write() {} },
    ...(state.background !== undefined && {
      GetOfficeThemeInfo: JSON.stringify({ bodyBackgroundColor: state.background }),
    }),
  };
  window.external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetLoggingAllowed: () => false,
    GetContext() {
      if (state.web) window.OfficeExt.HostName.Host.getInstance().platformRemappings.win32 = "OfficeOnline";
      return Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, () => value]));
    },
    RegisterEvent(id, _target, handler, done) {
      if (id === RICH_API_MESSAGES) listeners.push((payload) => handler(id, payload));
      setTimeout(() => done(safeArray([0])));
    },
    UnregisterEvent: (_id, _target, done) => done(safeArray([0])),
    async Execute(id, [request], done) {
      if (id !== RICH_API) return setTimeout(() => done(safeArray([0])));
      return done(safeArray([0, safeArray([200, safeArray([]), await respond(request[4], request[6])])]));
    },
  };

  const send = (category, type, target, message) =>
    listeners.forEach((listener) =>
      listener(safeArray([safeArray([category, type, target, JSON.stringify(message), "", false])])),
    );
  let lastId = 0;
  window.excel = {
    state,
    ready,
    /** Calls a custom function through the dispatcher. */
    call(name, args, { id = ++lastId, address = "Sheet1!A1" } = {}) {
      send(MESSAGE.functions, MESSAGE.call, "", [id, name, args, address, CALL_FLAGS]);
      return new Promise((resolve) => pending.set(id, resolve));
    },
    cancel: (invocationId) => send(MESSAGE.functions, MESSAGE.cancel, "", { invocationId }),
    showPane: (shown) => send(MESSAGE.events, MESSAGE.visibility, "", { visibility: shown ? "Visible" : "Hidden" }),
    ...window.createExcelUser(state, (worksheetId, changeType) =>
      send(MESSAGE.events, MESSAGE.changed, "Workbook", { worksheetId, address: "A1", changeType }),
    ),
  };
};

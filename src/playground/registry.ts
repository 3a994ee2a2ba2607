// functions.js registers its functions with office.js as it loads. The playground takes them from the ERST global instead.
Object.assign(globalThis, { CustomFunctions: { associate: () => undefined } });

export {};

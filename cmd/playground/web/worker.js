// Runs the interpreter. Its first message is the compiled module, and each later one is a request.

/**
 * What Go's wasm_exec.js and the interpreter add to the worker's scope.
 * @typedef {object} Scope
 * @property {new () => {importObject: WebAssembly.Imports, run(instance: WebAssembly.Instance): Promise<void>}} Go
 * @property {(request: string) => void} answer
 */
const scope = /** @type {Scope} */ (/** @type {unknown} */ (self));

onmessage = async ({ data }) => {
  const go = new scope.Go();
  const instance = await WebAssembly.instantiate(/** @type {WebAssembly.Module} */ (data), go.importObject);
  go.run(instance).finally(() => postMessage("ended"));
  onmessage = ({ data }) => scope.answer(data);
  postMessage("ready");
};

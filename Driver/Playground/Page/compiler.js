// The page's end of the worker.

/** What a request ends with when its worker was stopped, or died. The page has been told why already. */
export class Interrupted extends Error {}

export class Compiler {
  #listener;
  #worker = null;

  /** The worker answers in order. */
  #waiting = [];

  /** @param listener Has `onProgress(share)`, `onPrint(text)` and `onFailure(message)`. */
  constructor(listener) {
    this.#listener = listener;
  }

  /** Calls a method of Exports.cs, in a new worker if there is none. */
  ask(method, ...values) {
    this.#worker ??= this.#start();
    this.#worker.postMessage({ method, values });
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Ending the worker is the only way to interrupt it. */
  restart() {
    this.#end();
    this.#worker = this.#start();
  }

  #end() {
    this.#worker?.terminate();
    this.#worker = null;
    for (const request of this.#waiting.splice(0)) request.reject(new Interrupted());
  }

  #start() {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const receive = (message) => worker === this.#worker && this.#receive(message);
    worker.addEventListener("message", ({ data }) => receive(data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      receive({ failure: `The compiler could not go on (${event.message ?? "its script did not load"}).` });
    });
    return worker;
  }

  /** A worker that could not even load is not started again until there is a request for it. */
  #receive({ answer, printed, progress, failure, hadLoaded }) {
    if (answer !== undefined) this.#waiting.shift().resolve(JSON.parse(answer));
    else if (printed !== undefined) this.#listener.onPrint(printed);
    else if (progress !== undefined) this.#listener.onProgress(progress);
    else {
      if (hadLoaded) this.restart();
      else this.#end();
      this.#listener.onFailure(failure);
    }
  }
}

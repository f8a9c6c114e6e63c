/** The server's reason for giving no answer. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {string} [field] the key at fault
   */
  constructor(message, field = "") {
    super(field ? message : message.charAt(0).toUpperCase() + message.slice(1));
    this.field = field;
  }
}

/** A line of requests in which each turn takes the place of those before, both here and in the server. */
export class Turns {
  #name = crypto.randomUUID();
  #number = 0;
  #abort = new AbortController();

  /** Starts a turn, and gives the way to ask within it. Once it is superseded, asking throws an AbortError. */
  next() {
    this.#abort.abort();
    this.#abort = new AbortController();
    const { signal } = this.#abort;
    const turn = { "Balk-Turn": `${this.#name} ${++this.#number}` };
    /** @type {(action: string, body: BodyInit, headers?: Record<string, string>) => Promise<Response>} */
    return async (action, body, headers = {}) => {
      const response = await fetch(`api/${action}`, { method: "POST", headers: { ...headers, ...turn }, body, signal }).catch(() => {
        signal.throwIfAborted();
        throw new Refusal("Balk does not answer. Start 'balk explore' again, on the same port.");
      });
      if (response.ok) return response;
      const { error, field } = await response.json();
      throw new Refusal(error, field ?? "");
    };
  }
}

/**
 * A handler that shows a refusal, and passes over a request that was superseded.
 * @param {(refusal: Refusal) => void} show
 */
export function onRefusal(show) {
  return (/** @type {unknown} */ error) => {
    if (error instanceof Refusal) show(error);
    else if (!(error instanceof DOMException && error.name === "AbortError")) throw error;
  };
}

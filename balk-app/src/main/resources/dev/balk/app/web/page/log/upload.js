// The file and the choices about it. They live in this module's memory, and never in the URL or the browser's storage.
/** @import { Reading } from "./types.js" */
import { Refusal, Turns } from "../frame/api.js";

/** As in Uploads.java. */
export const MOST_MEGABYTES = 100;

const turns = new Turns();

export class Upload {
  choices = new URLSearchParams({ by: "auto" });
  /** @type {Promise<ArrayBuffer> | undefined} read once, so that a file which changes on disk does not change here */
  #bytes;

  /** @param {File} file */
  constructor(file) {
    this.file = file;
  }

  async #content() {
    if (this.file.size > MOST_MEGABYTES * 1e6) {
      throw new Refusal(`The page takes files of up to ${MOST_MEGABYTES} MB. Export fewer days or fewer columns, or use Balk's command line.`);
    }
    this.#bytes ??= this.file.arrayBuffer();
    return this.#bytes.catch(() => {
      throw new Refusal("The browser cannot read this file. Check that it is no folder, and that no other program holds it.");
    });
  }

  /** @returns {Promise<Reading>} */
  async read() {
    const ask = turns.next();
    const options = this.choices.toString();
    return (await ask("fit", await this.#content(), { "Balk-Options": options })).json();
  }

  async skippedRows() {
    return (await new Turns().next()("fit", await this.#content(), { "Balk-Options": `${this.choices}&file=skipped` })).blob();
  }
}

/** Stops the server's work on the file, which an empty one does by taking its turn. */
export function cancel() {
  turns.next()("fit", "").catch(() => {});
}

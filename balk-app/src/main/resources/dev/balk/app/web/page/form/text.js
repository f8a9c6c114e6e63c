/** @import { Fields } from "../types.js" */
/** @import { Refusal } from "../frame/api.js" */
import { onRefusal, Turns } from "../frame/api.js";
import { button, make } from "../frame/dom.js";
import { saveFile } from "../frame/downloads.js";
import { blamed, withoutCommands } from "./words.js";
import { asText } from "./yaml.js";

/** The model as the text of its file. A text with a mistake is never committed. */
export class TextView {
  #area = make("textarea", { id: "model-text", "aria-label": "The model as YAML", "aria-describedby": "text-help text-error", wrap: "off", spellcheck: "false", autocapitalize: "off" });
  #numbers = make("div", { class: "lines", "aria-hidden": "true" });
  #error = make("p", { id: "text-error", class: "error", role: "alert" });
  #toLine = button("Go to the line", () => this.#select(), { id: "text-line", hidden: "" });
  #discard = button("Discard changes", () => this.#reset(), { id: "text-discard", hidden: "" });
  #applying = new Turns();
  #checking = new Turns();
  #commit;
  /** The text of the committed model. It stays as it was typed until the model changes. */
  #text = "";
  /** That model, as it is written without comments. */
  #plain = "";
  #name = "";
  #line = 0;
  /** @type {{ text: string, done: Promise<boolean> } | undefined} */
  #pending;

  panel = make(
    "div",
    { id: "text", hidden: "" },
    make("p", { id: "text-help", class: "hint" }, "This is the model's file. Apply a change with the button, with Ctrl+Enter, or by leaving the text."),
    make("div", { class: "editor" }, this.#numbers, this.#area),
    make("div", { class: "row" }, button("Apply", () => this.apply(), { id: "text-apply", class: "primary" }), button("Save as a file", () => this.#save(), { id: "text-save" })),
    this.#error,
    make("div", { class: "row" }, this.#toLine, this.#discard),
  );

  /** @param {(model: Fields) => void} commit */
  constructor(commit) {
    this.#commit = commit;
    this.#area.addEventListener("input", () => this.#number());
    this.#area.addEventListener("scroll", () => (this.#numbers.scrollTop = this.#area.scrollTop));
    this.#area.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && this.apply());
    this.#area.addEventListener("blur", ({ relatedTarget }) => document.activeElement === this.#area || relatedTarget === this.#discard || this.apply());
  }

  /** @param {Fields} model */
  show(model) {
    const plain = asText(model);
    if (plain !== this.#plain) this.#text = asText(model, this.#text);
    this.#plain = plain;
    this.#name = model.name ?? "";
    this.#reset();
  }

  /**
   * Shows a model as the file that it came from, with its comments.
   * @param {Fields} model
   * @param {string} text
   */
  adopt(model, text) {
    [this.#text, this.#plain] = [text.replace(/\r\n?/g, "\n"), asText(model)];
    this.show(model);
  }

  /** Drops what was typed, for another model. */
  forget() {
    this.#text = this.#plain = "";
    this.#reset();
  }

  /** Commits the text if it has changed, and says whether it is now the model's. */
  apply() {
    const text = this.#area.value;
    if (text === this.#text) {
      if (!this.#discard.hidden) this.#reset();
      return Promise.resolve(true);
    }
    if (this.#pending?.text === text) return this.#pending.done;
    this.panel.ariaBusy = "true";
    const done = this.#read(this.#applying, text).then((model) => {
      if (this.#pending?.done !== done) return false;
      this.#pending = undefined;
      this.panel.ariaBusy = "false";
      this.#discard.hidden = Boolean(model);
      if (!model) return false;
      [this.#text, this.#plain, this.#name] = [text, asText(model), model.name ?? ""];
      this.#mark("", 0);
      this.#commit(model);
      return true;
    });
    this.#pending = { text, done };
    return done;
  }

  /**
   * Shows why the committed model has no answer, unless the text has moved on.
   * @param {Refusal} [refusal]
   */
  async refuse(refusal) {
    const text = this.#area.value;
    if (text !== this.#text) return;
    if (!refusal) {
      this.#checking.next();
      this.#mark("", 0);
    } else if ((await this.#read(this.#checking, text)) && text === this.#area.value) {
      // The model can be read but not solved. Its line is known if only one has the key.
      const key = (refusal.field || blamed(refusal.message)).replace(/.*\.|\W/g, "");
      const lines = text.split("\n").flatMap((line, index) => (key && new RegExp(`^[^#]*\\b${key}:`).test(line) ? [index + 1] : []));
      this.#mark(refusal.message, lines.length === 1 ? (lines[0] ?? 0) : 0);
    }
  }

  /**
   * The model of a text, or nothing after its mistake has been shown.
   * @param {Turns} turns
   * @param {string} text
   * @returns {Promise<Fields | undefined>}
   */
  async #read(turns, text) {
    try {
      const { model, mistake, line } = await (await turns.next()("open", text)).json();
      if (!mistake) return model;
      this.#mark(mistake, line);
    } catch (error) {
      onRefusal(({ message }) => {
        const [place = "", line] = /^the file(?:, line (\d+))?: /i.exec(message) ?? [];
        this.#mark(message.slice(place.length), Number(line ?? 0));
      })(error);
    }
    return undefined;
  }

  /**
   * @param {string} message
   * @param {number} line from 1, or less if there is none
   */
  #mark(message, line) {
    this.#line = line;
    const words = (line > 0 ? `Line ${line}: ` : "") + withoutCommands(message);
    if (this.#error.textContent !== words) this.#error.textContent = words;
    this.#area.ariaInvalid = String(Boolean(message));
    this.#toLine.hidden = line <= 0;
    this.#number();
  }

  #number() {
    const all = this.#area.value.split("\n").map((_, index) => `${index + 1}\n`);
    const line = Math.max(0, this.#line);
    this.#numbers.replaceChildren(all.slice(0, Math.max(0, line - 1)).join(""), ...(line ? [make("mark", {}, all[line - 1] ?? "")] : []), all.slice(line).join(""));
    this.#numbers.scrollTop = this.#area.scrollTop;
  }

  #select() {
    const lines = this.#area.value.split("\n");
    const start = lines.slice(0, this.#line - 1).reduce((length, line) => length + line.length + 1, 0);
    this.#area.focus();
    this.#area.setSelectionRange(start, start + (lines[this.#line - 1]?.length ?? 0));
    this.#area.scrollTop = (this.#line - 3) * parseFloat(getComputedStyle(this.#area).lineHeight);
  }

  #reset() {
    const focused = document.activeElement === this.#discard;
    this.#applying.next();
    this.#checking.next();
    this.#pending = undefined;
    this.panel.ariaBusy = "false";
    this.#area.value = this.#text;
    this.#discard.hidden = true;
    this.#mark("", 0);
    if (focused) this.#area.focus();
  }

  #save() {
    const stem = this.#name.toLowerCase().match(/[\p{L}\d]+/gu)?.join("-").slice(0, 80) ?? "model";
    saveFile(new Blob([this.#area.value]), `${stem}.yaml`);
  }
}

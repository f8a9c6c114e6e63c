// The ways to start from another model: an example, or a file that is opened or dropped.
/** @import { Fields, Start } from "../types.js" */
import { keepText } from "../form/form.js";
import { withoutCommands } from "../form/words.js";
import { VIEWS } from "../views/views.js";
import { onRefusal, Turns } from "./api.js";
import { byId, make } from "./dom.js";
import { changes, commit, setView } from "./state.js";

const opening = new Turns();

/** @param {{ model: Fields }} file */
function open({ model }) {
  commit(model, {});
}

/** @param {File} file */
async function take(file) {
  const reader = VIEWS.find((view) => view.take);
  if (reader && !/\.(ya?ml|json)$/i.test(file.name)) {
    setView({ ask: reader.id });
    reader.take?.(file);
    return;
  }
  // One byte past the server's limit is enough for it to refuse.
  const content = file.slice(0, 1024 * 1024 + 1);
  await opening.next()("open", content)
    .then(async (response) => {
      const text = await content.text();
      open(await response.json());
      // Only the server reads encodings other than UTF-8.
      if (!text.includes("\ufffd") && !text.includes("\0")) keepText(text);
    })
    .catch(onRefusal((refusal) => (byId("open-error").textContent = withoutCommands(refusal.message))));
}

/** @param {Start["examples"]} examples */
export function watchHeader(examples) {
  const list = /** @type {HTMLSelectElement} */ (byId("examples"));
  list.append(...examples.map(({ name }, index) => make("option", { value: String(index) }, name)));
  list.addEventListener("change", () => {
    const { value } = list;
    const example = examples[list.selectedIndex - 1];
    if (example) open(example);
    list.value = value;
  });
  changes.addEventListener("replace", () => (list.value = ""));
  changes.addEventListener("change", () => (byId("open-error").textContent = ""));

  const picker = /** @type {HTMLInputElement} */ (byId("open"));
  picker.addEventListener("change", async () => {
    if (picker.files?.[0]) await take(picker.files[0]);
    picker.value = "";
  });
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    take(file);
  });
  byId("skip").addEventListener("click", () => byId("results").focus());
}

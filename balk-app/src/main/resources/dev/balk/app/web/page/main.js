/** @import { Fields, Start } from "./types.js" */
import { onRefusal, Turns } from "./api.js";
import { byId, make } from "./dom.js";
import { offer } from "./downloads.js";
import { Figure } from "./figure.js";
import { showFindings } from "./findings.js";
import { showError, showForm, watchForm } from "./form.js";
import { chartName, meaningful, showOptions, suitCharts } from "./options.js";
import { encode, load, save, state } from "./state.js";

// A turn gets this long to finish before the next cancels it, so that results keep coming while a slider moves.
const GRACE_MS = 200;

const turns = new Turns();
const anyStrategy = /** @type {HTMLInputElement} */ (byId("any-strategy"));
// The diagram's marks are mostly those of other models.
const pickPoint = (/** @type {number} */ x) => chartName() === "diagram" || choose(String(x));
const figures = ["chart", "joining", "stationary", "stays"].map((id) => ({
  id,
  figure: new Figure(id, pickPoint),
  view: () => {
    const { equilibria = "", equilibrium = "", anyStrategy = "" } = state.view;
    return id === "chart"
      ? { ...state.view, chart: chartName(), equilibria: "", equilibrium: "", anyStrategy }
      : { chart: id, equilibria, equilibrium, anyStrategy };
  },
  shown: "",
}));
let running = Promise.resolve();
let queued = false;

/**
 * @param {string} text
 * @param {boolean} [stale]
 */
function showStatus(text, stale = false) {
  byId("status").textContent = text;
  byId("status").classList.toggle("stale", stale);
}

async function refresh() {
  const ask = turns.next();
  const markDue = () => {
    const present = figures.filter(({ id }) => !byId(id).toggleAttribute("hidden", id !== "chart" && !meaningful(id)));
    const due = present.map((each) => ({ each, query: encode(each.view()) })).filter(({ each, query }) => query !== each.shown);
    figures.forEach((each) => (each.figure.busy = due.some((asked) => asked.each === each)));
    return due;
  };
  let due = markDue();
  const slow = setTimeout(() => showStatus("Working…"), 2 * GRACE_MS);
  try {
    const findings = await (await ask("solve", encode())).json();
    if (suitCharts(findings.charts, changed)) due = markDue();
    // Without thresholds, every shape is sought in any case.
    anyStrategy.parentElement?.toggleAttribute("hidden", !findings.thresholds);
    showFindings(findings, choose);
    showError();
    showStatus("");
    const drawn = due.map(async ({ each, query }) => {
      const refused = onRefusal((refusal) => {
        each.shown = "";
        each.figure.refuse(refusal.message);
      });
      await ask("chart", query)
        .then(async (response) => {
          each.figure.show(await response.json());
          each.shown = query;
        })
        .catch(refused);
    });
    clearTimeout(slow);
    await Promise.all(drawn);
  } catch (error) {
    clearTimeout(slow);
    onRefusal((refusal) => {
      showError(refusal);
      showStatus("These are the last good results. See the message in the form.", true);
      figures.forEach((each) => (each.figure.busy = false));
    })(error);
  }
}

async function changed() {
  save();
  if (queued) return;
  queued = true;
  await Promise.race([running.catch(() => {}), new Promise((done) => setTimeout(done, GRACE_MS))]);
  queued = false;
  running = refresh();
}

/**
 * @param {string} threshold
 * @param {string} [number] for an equilibrium that has no threshold
 */
function choose(threshold, number = "") {
  state.view.equilibria = threshold;
  state.view.equilibrium = number;
  changed();
}

function showAll() {
  byId("open-error").textContent = "";
  anyStrategy.checked = !["", "false"].includes(state.view.anyStrategy ?? "");
  showForm();
  showOptions(changed);
  changed();
}

/** @param {{ model: Fields, note?: string }} file */
function open({ model, note = "" }) {
  state.model = { ...model };
  state.view = { chart: state.view.chart ?? "sawtooth" };
  showAll();
  byId("open-error").textContent = note;
}

/** @param {Start["examples"]} examples */
function watchHeader(examples) {
  const list = /** @type {HTMLSelectElement} */ (byId("examples"));
  list.append(...examples.map(({ name }, index) => make("option", { value: String(index) }, name)));
  list.addEventListener("change", () => {
    const example = examples[list.selectedIndex - 1];
    if (example) open(example);
  });
  const picker = /** @type {HTMLInputElement} */ (byId("open"));
  const opening = new Turns();
  picker.addEventListener("change", async () => {
    const file = picker.files?.[0];
    if (!file) return;
    // One byte past the server's limit is enough for it to refuse.
    await opening.next()("open", file.slice(0, 256 * 1024 + 1))
      .then(async (response) => open(await response.json()))
      .catch(onRefusal((refusal) => (byId("open-error").textContent = refusal.message)));
    picker.value = "";
    list.value = "";
  });
  byId("skip").addEventListener("click", () => byId("results").focus());
}

/** @type {Start} */
const start = await (await fetch("api/start")).json();
const follow = () => (load() ? showAll() : open(start));

watchHeader(start.examples);
watchForm(() => {
  showOptions(changed);
  changed();
});
anyStrategy.addEventListener("change", () => {
  state.view.anyStrategy = anyStrategy.checked ? "true" : "";
  changed();
});
for (const { id, view } of figures) {
  const row = make("div", { class: "row quiet" }, "Download");
  byId(id).append(row);
  offer(row, { svg: "SVG", png: "PNG", points: "CSV" }, view);
}
offer(byId("downloads"), { yaml: "Model (YAML)", csv: "Equilibria (CSV)", json: "Equilibria (JSON)", html: "Report (HTML)" });
document.addEventListener("submit", (event) => event.preventDefault());
addEventListener("hashchange", follow);
follow();

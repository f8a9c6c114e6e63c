/** @import { Chart } from "./types.js" */
import { byId, make } from "./dom.js";
import { drawing } from "./drawing.js";
import { init } from "./echarts.js";

/** A place for a chart, with its title, its notes and any reason why it cannot be drawn. */
export class Figure {
  #title = make("h4");
  #error = make("p", { class: "error", role: "alert" });
  #canvas = make("div", { class: "canvas", role: "img" });
  #notes = make("figcaption");
  #picture;
  /** @type {Chart | undefined} */
  #chart;

  /**
   * @param {string} id
   * @param {(x: number) => void} [picked] takes the place where an equilibrium is clicked
   */
  constructor(id, picked) {
    byId(id).append(this.#error, this.#title, this.#canvas, this.#notes);
    this.#picture = init(this.#canvas);
    this.#picture.on("click", ({ seriesName, event }) => {
      // Marks overlap, so the pointer's place decides, and not the mark on top.
      if (event && seriesName?.endsWith(" equilibrium")) picked?.(this.#picture.convertFromPixel({ xAxisIndex: 0 }, event.offsetX));
    });
    new ResizeObserver(() => this.#draw()).observe(this.#canvas);
  }

  #draw() {
    this.#picture.resize();
    if (this.#chart) this.#picture.setOption(drawing(this.#chart, this.#canvas.clientWidth), true);
  }

  /** @param {boolean} waiting */
  set busy(waiting) {
    this.#canvas.ariaBusy = String(waiting);
  }

  /** @param {Chart} chart */
  show(chart) {
    this.#chart = chart;
    this.#title.textContent = chart.title;
    this.#notes.textContent = chart.notes.join(" ");
    this.#canvas.ariaLabel = `${chart.title}. ${chart.y.label} against ${chart.x.label}.`;
    this.refuse("");
    this.#draw();
  }

  /**
   * Keeps the last chart, but pale, since it no longer goes with the rest.
   * @param {string} reason
   */
  refuse(reason) {
    // The server names the command's options, which here are the controls above.
    this.#error.textContent = reason.replaceAll("--vary", "the range").replace(/--(\w+)/g, "“$1”");
    this.#canvas.classList.toggle("stale", reason !== "");
    this.busy = false;
  }
}

/** @import { Chart, Scene } from "../types.js" */
import { drawing } from "../drawing.js";
import { init } from "../echarts.js";
import { make } from "./dom.js";
import { downloads } from "./downloads.js";

/** A chart that is drawn while it is in the page, and frees its canvas when it leaves. */
class Canvas extends HTMLElement {
  /** @type {Chart | undefined} */
  chart;
  /** @type {((x: number) => void) | undefined} */
  picked;
  /** @type {ReturnType<typeof init> | undefined} */
  #picture;
  #watcher = new ResizeObserver(() => this.#draw());

  connectedCallback() {
    if (this.chart && this.clientWidth > 0) this.style.height = `${drawing(this.chart, this.clientWidth).height}px`;
    this.#watcher.observe(this);
  }

  disconnectedCallback() {
    this.#watcher.disconnect();
    this.#picture?.dispose();
    this.#picture = undefined;
  }

  #draw() {
    if (!this.chart || this.clientWidth === 0) return;
    const { option, height } = drawing(this.chart, this.clientWidth);
    if (this.clientHeight !== height) {
      // An observer may not resize what it watches. It will call again.
      requestAnimationFrame(() => (this.style.height = `${height}px`));
    }
    if (this.#picture) this.#picture.resize();
    else {
      this.#picture = init(this);
      this.#picture.on("click", ({ seriesName, value }) => {
        if (Array.isArray(value) && seriesName?.endsWith(" equilibrium")) this.picked?.(Number(value[0]));
      });
    }
    this.#picture.setOption(option, true);
  }
}
customElements.define("balk-chart", Canvas);

/**
 * A chart with its title and notes.
 * @param {Chart & { caption?: string }} chart with its notes in the page's words, if it is an answer's
 * @param {{ scene: Scene, index: number }} [source] the answer that has it and its place there, if it can be downloaded
 * @param {(x: number) => void} [picked] takes the place where an equilibrium is clicked
 */
export function figure(chart, source, picked) {
  const canvas = Object.assign(new Canvas(), { chart, picked, role: "img", ariaLabel: `${chart.title && `${chart.title}. `}${chart.y.label} against ${chart.x.label}.` });
  const files = source
    ? [downloads({ ...source.scene, view: { ...source.scene.view, figure: String(source.index) } }, { svg: "SVG", png: "PNG", pdf: "PDF", points: "CSV" }, chart.title || chart.y.label)]
    : [];
  return make("figure", {}, ...(chart.title ? [make("h3", {}, chart.title)] : []), canvas, make("figcaption", {}, chart.caption ?? chart.notes.join(" "), ...files));
}

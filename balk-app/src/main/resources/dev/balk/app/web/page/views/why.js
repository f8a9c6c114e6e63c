/** @import { Findings, View } from "../types.js" */
import { story } from "../frame/answer.js";
import { choice, text, tick } from "../frame/controls.js";
import { listing, selection } from "./equilibria.js";

/** @type {Record<string, string>} */
const CHARTS = {
  sawtooth: "The stay of the last to join (sawtooth)",
  delay: "The stays that hold a threshold (delay band)",
  joining: "Who joins",
  stays: "The stay that each arrival expects",
  stationary: "How long the queue is",
};

/** @type {View<{ charts: string[], chart: string, thresholds: boolean }, Findings>} */
export const why = {
  id: "why",
  question: "Why?",
  sharesOptions: true,
  controls: ({ charts, chart, thresholds }) => [
    choice("chart", "Chart", Object.fromEntries(charts.map((name) => [name, CHARTS[name] ?? name])), ["from", "to"], chart),
    text("from", "From"),
    text("to", "To"),
    ...(thresholds ? [tick("anyStrategy", "Seek every shape")] : []),
  ],
  body: (answer, scene) => [selection(answer, scene), ...listing(answer, scene), story(answer.story)],
};

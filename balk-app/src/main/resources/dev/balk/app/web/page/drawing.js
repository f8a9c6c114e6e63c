// Puts the server's description of a chart in the terms of ECharts. The server also chooses the ticks and places the labels.

/** @import { Chart, Heat, Lettering, Scale, Series } from "./types.js" */
/** @import { CustomSeriesRenderItemAPI as Api, EChartsCoreOption } from "./echarts.js" */
/** @typedef {(item: { dataIndex: number }, api: Api) => object} Render */

/** @type {Record<string, string | number[]>} */
const DASHES = { solid: "solid", dashed: [7, 5], dotted: [2, 3], dash_dot: [8, 3, 2, 3] };
// The legend stretches the symbols that ECharts names, but not paths.
/** @type {Record<string, string>} */
const SYMBOLS = { disc: "circle", ring: "circle", hoop: "circle", diamond: "path://M5 0L10 5L5 10L0 5Z", triangle: "path://M5 0L10 9H0Z", square: "path://M0 0H9V9H0Z" };
/** @type {Record<string, string>} */
const INSIDES = { ring: "#fff", hoop: "rgba(255, 255, 255, 0.01)" };
const INK = "#222";
const FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const FONT = `12px ${FAMILY}`;
// In pixels: a line of text, the margin right of the panel, a key of the legend with its gaps, and a colour bar with its name.
const LINE = 15;
const RIGHT = 18;
const KEY = { width: 24, gap: 10, row: 22 };
const COLOUR_BAR = 50;

const ruler = document.createElement("canvas").getContext("2d");

/** @param {string} text */
function widthOf(text) {
  if (!ruler) return 7 * text.length;
  ruler.font = FONT;
  return ruler.measureText(text).width;
}

/**
 * A value for a tooltip. What rounding left of zero is zero.
 * @param {number} value
 * @param {Pick<Scale, "from" | "to" | "shown">} scale
 */
function brief(value, { from, to, shown }) {
  return Math.abs(value) < 1e-9 * (to - from) ? "0" : String(Number((value * (shown?.factor ?? 1)).toPrecision(6)));
}

/**
 * @param {Series} series
 * @param {number[]} lane
 * @param {number} dotFactor
 */
function layer({ name, mark, colour, size, parts }, [base = 0, factor = 1], dotFactor) {
  const drawn = parts.map((part) => part.map(([x = 0, y = 0]) => [x, base + factor * y, y]));
  if (mark === "area") {
    /** @type {Render} */
    const renderItem = ({ dataIndex }, api) => ({
      type: "polygon",
      shape: { points: drawn[dataIndex]?.map((point) => api.coord(point)) },
      style: { fill: colour },
    });
    return { name, type: "custom", color: colour, clip: true, silent: true, data: drawn.map((part) => part[0]), renderItem };
  }
  if (mark in DASHES) {
    const lineStyle = { width: size, type: DASHES[mark] };
    return { name, type: "line", color: colour, symbol: "none", itemStyle: { opacity: 0 }, silent: true, lineStyle, data: drawn.flatMap((part) => [...part, [NaN, NaN]]) };
  }
  const itemStyle = { color: INSIDES[mark] ?? colour, borderColor: colour, borderWidth: size < 6 ? 1 : 1.5, opacity: 1 };
  const symbolSize = size * dotFactor * (mark === "square" ? 0.88 : 1);
  // A click goes through the ring of the selection, to the mark under it.
  const silent = name === "Selected";
  return { name, type: "scatter", symbol: SYMBOLS[mark], symbolSize, symbolKeepAspect: true, itemStyle, silent, progressive: 0, data: drawn.flat() };
}

/** @param {Heat} heat */
function cells(heat) {
  /** @type {Render} */
  const renderItem = ({ dataIndex }, api) => {
    const cell = heat.cells[dataIndex] ?? [];
    const [left = 0, bottom = 0] = api.coord(cell.slice(3, 5));
    const [right = 0, top = 0] = api.coord(cell.slice(5, 7));
    const shape = { x: left, y: top, width: right - left + 0.5, height: bottom - top + 0.5 };
    return { type: "rect", shape, style: { fill: api.visual("color") } };
  };
  return { name: heat.label, type: "custom", progressive: 0, data: heat.cells.map((cell) => cell.slice(0, 3)), renderItem };
}

/**
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {object} style
 */
function words(text, x, y, style) {
  return { type: "text", x, y, silent: true, style: { text, font: FONT, lineHeight: LINE, fill: INK, align: "center", verticalAlign: "middle", ...style } };
}

/**
 * The grid with the ticks and the names of the axes, which goes under the series, and the labels, which go over them.
 * @param {Chart} chart
 * @param {Lettering} lettering
 * @param {{ left: number, top: number, width: number, height: number }} panel
 */
function writing({ x, y }, { across, up, xName, yName, labels }, { left, top, width, height }) {
  const bottom = top + height;
  const atX = (/** @type {number} */ value) => left + (width * (value - x.from)) / (x.to - x.from);
  const atY = (/** @type {number} */ value) => bottom - (height * (value - y.from)) / (y.to - y.from);
  const rule = (/** @type {object} */ shape) => ({ type: "line", silent: true, shape, style: { stroke: "#ededed" } });
  return [
    ...across.flatMap(({ at, text }) => [rule({ x1: atX(at), x2: atX(at), y1: top, y2: bottom }), words(text, atX(at), bottom + 12, {})]),
    ...up.flatMap(({ at, text }) => [rule({ x1: left, x2: left + width, y1: atY(at), y2: atY(at) }), words(text, left - 6, atY(at), { align: "right" })]),
    { type: "rect", silent: true, z: 900, shape: { x: left, y: top, width, height }, style: { fill: "none", stroke: "#555" } },
    words(xName.join("\n"), left + width / 2, bottom + 24, { verticalAlign: "top" }),
    { ...words(yName.join("\n"), 1, top + height / 2, { verticalAlign: "top" }), rotation: Math.PI / 2 },
    ...labels.map(({ text, at: [first = 0, second = 0], align, crossed }) => ({
      ...words(text, atX(first), atY(second), { align: ["left", "center", "right"][2 * align], backgroundColor: crossed ? "rgba(255, 255, 255, 0.85)" : undefined }),
      z: 901,
    })),
  ];
}

/**
 * ECharts wraps a legend but makes no room for it.
 * @param {string[]} names
 * @param {number} width
 */
function legendRows(names, width) {
  let [rows, used] = [0, Infinity];
  for (const name of names) {
    const wide = KEY.width + 5 + Math.min(widthOf(name), width - 2 * KEY.width) + 2;
    if (used + wide > width) [rows, used] = [rows + 1, 0];
    used += wide + KEY.gap;
  }
  return rows;
}

/**
 * @param {Heat} heat
 * @param {string[]} ends
 * @param {number} width
 */
function colourBar(heat, [low = "", high = ""], width) {
  const itemHeight = Math.min(240, width - widthOf(low + high) - 50);
  const scale = { min: heat.low, max: heat.high, dimension: 2, seriesIndex: 0, inRange: { color: heat.colours }, hoverLink: false };
  return { ...scale, text: [high, low], textStyle: { color: INK, fontFamily: FAMILY }, orient: "horizontal", itemWidth: 14, itemHeight, left: "center", bottom: 2 };
}

/**
 * The chart for a width in pixels, and the height that it then needs.
 * @param {Chart} chart
 * @param {number} width
 * @returns {{ option: EChartsCoreOption, height: number }}
 */
export function drawing(chart, width) {
  const { x, y, heat } = chart;
  const { lanes, layouts, heatEnds } = chart.drawing;
  // Charts of a day stand one above another, so their hours must line up.
  const leastLeft = x.label ? 0 : 2 * LINE + 44;
  const leftOf = (/** @type {Lettering} */ { up, yName }) =>
    Math.max(leastLeft, Math.ceil(LINE * yName.length + 14 + Math.max(0, ...up.map(({ text }) => widthOf(text)))));
  const lettering = layouts.reduce((chosen, each) => (leftOf(each) + each.width + RIGHT <= width ? each : chosen));
  const names = [...new Set(chart.series.filter((series) => series.listed).map(({ name }) => name))];
  const left = leftOf(lettering);
  const panel = { left, top: 8 + KEY.row * legendRows(names, width), width: width - left - RIGHT, height: lettering.height };
  const foot = panel.top + panel.height + 30 + LINE * lettering.xName.length;
  const formatter = (/** @type {{ seriesName: string, seriesIndex: number, value: number[] }} */ { seriesName, seriesIndex, value: [across = 0, up = 0, own = 0] }) => {
    const values = heat && seriesIndex === 0 ? [brief(up, y), brief(own, { from: heat.low, to: heat.high })] : [brief(own, y)];
    // An axis without a name is one of clock times, which its ticks give.
    return `${seriesName}\n${[...(x.label ? [brief(across, x)] : []), ...values].join(",  ")}`;
  };
  const layers = chart.series.map((series, i) => layer(series, lanes[i] ?? [], lettering.dotFactor));
  const textStyle = { color: INK, fontFamily: FAMILY };
  const option = {
    animation: false,
    grid: panel,
    legend: { top: 0, left: 0, padding: [2, 0], selectedMode: false, itemWidth: KEY.width, itemGap: KEY.gap, itemHeight: 10, textStyle, data: names, formatter: (/** @type {string} */ name) => fitted(name, width - 2 * KEY.width) },
    tooltip: { renderMode: "richText", confine: true, formatter },
    xAxis: { type: "value", show: false, min: x.from, max: x.to },
    yAxis: { type: "value", show: false, min: y.from, max: y.to },
    visualMap: heat ? [colourBar(heat, heatEnds, width)] : [],
    graphic: [...writing(chart, lettering, panel), ...(heat ? [words(heat.label, width / 2, foot + 14, {})] : [])],
    series: [...(heat ? [cells(heat)] : []), ...layers].map((series, z) => ({ ...series, z: z + 2 })),
  };
  return { option, height: foot + (heat ? COLOUR_BAR : 0) };
}

/**
 * A name cut short to a width.
 * @param {string} name
 * @param {number} room
 */
function fitted(name, room) {
  const letters = [...name];
  if (widthOf(name) <= room) return name;
  while (letters.length > 0 && widthOf(`${letters.join("")}…`) > room) letters.pop();
  return `${letters.join("")}…`;
}

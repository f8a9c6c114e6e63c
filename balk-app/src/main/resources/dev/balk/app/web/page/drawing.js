// Puts the server's description of a chart in the terms of ECharts.

/** @import { Chart, Heat, Scale, Series } from "./types.js" */
/** @import { CustomSeriesRenderItemAPI as Api, EChartsCoreOption } from "./echarts.js" */

/** @type {Record<string, string | number[]>} */
const DASHES = { solid: "solid", dashed: [7, 5], dotted: [2, 3], dash_dot: [8, 3, 2, 3] };
/** @type {Record<string, string>} */
const SYMBOLS = { disc: "circle", ring: "circle", hoop: "circle", diamond: "diamond", triangle: "triangle" };
/** @type {Record<string, string>} */
const INSIDES = { ring: "#fff", hoop: "rgba(255, 255, 255, 0.01)" };

const brief = (/** @type {number} */ value) => String(Number(value.toPrecision(6)));

/** @param {Series} series */
function layer({ name, mark, colour, size, parts }) {
  if (mark === "area") {
    /** @type {(item: { dataIndex: number }, api: Api) => object} */
    const renderItem = ({ dataIndex }, api) => ({
      type: "polygon",
      shape: { points: parts[dataIndex]?.map((point) => api.coord(point)) },
      style: { fill: colour },
    });
    return { name, type: "custom", color: colour, clip: true, silent: true, data: parts.map((part) => part[0]), renderItem };
  }
  if (mark in DASHES) {
    const lineStyle = { width: size, type: DASHES[mark] };
    return { name, type: "line", color: colour, symbol: "none", itemStyle: { opacity: 0 }, silent: true, lineStyle, data: parts.flatMap((part) => [...part, [NaN, NaN]]) };
  }
  const itemStyle = { color: INSIDES[mark] ?? colour, borderColor: colour, borderWidth: size < 6 ? 1 : 1.5, opacity: 1 };
  return { name, type: "scatter", symbol: SYMBOLS[mark], symbolSize: size, symbolKeepAspect: true, itemStyle, progressive: 0, data: parts.flat() };
}

/** @param {Heat} heat */
function cells(heat) {
  /** @type {(item: { dataIndex: number }, api: Api) => object} */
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
 * @param {Scale} scale
 * @param {number} nameGap
 */
function axis({ label, from, to, whole }, nameGap) {
  return {
    type: "value",
    name: label,
    nameLocation: "middle",
    nameGap,
    nameTextStyle: { color: "#222" },
    min: from,
    max: to,
    minInterval: whole ? 1 : 0,
    axisLine: { onZero: false },
    axisTick: { show: false },
    axisLabel: { color: "#444", showMinLabel: false, showMaxLabel: false, hideOverlap: true, formatter: brief },
  };
}

/**
 * The chart with its heights in the unit in which they are read.
 * @param {Chart} chart
 * @returns {Chart}
 */
function asShown(chart) {
  if (!chart.y.shown) return chart;
  const { label, factor } = chart.y.shown;
  const y = { label, from: chart.y.from * factor, to: chart.y.to * factor, whole: false };
  const scaled = (/** @type {number[][]} */ part) => part.map(([across = 0, up = 0]) => [across, up * factor]);
  return { ...chart, y, series: chart.series.map((series) => ({ ...series, parts: series.parts.map(scaled) })) };
}

/**
 * @param {Chart} given
 * @param {number} width in pixels
 * @returns {EChartsCoreOption}
 */
export function drawing(given, width) {
  const chart = asShown(given);
  const { heat } = chart;
  const listed = chart.series.filter((series) => series.listed);
  // ECharts wraps a legend but makes no room for it.
  const legendRows = Math.ceil(listed.reduce((sum, { name }) => sum + 42 + 6 * name.length, 0) / (width < 600 ? 0.8 * width : width));
  const labelWidth = 7 * Math.max(3, ...[chart.y.from, chart.y.to].map((end) => String(Number(end.toPrecision(2))).length));
  const formatter = (/** @type {{ seriesName: string, value: number[] }} */ { seriesName, value }) =>
    `${seriesName}\n${value.map(brief).join(",  ")}`;
  return {
    animation: false,
    grid: { left: labelWidth + 32, right: 10, top: 10, bottom: 52 + 21 * legendRows + (heat ? 34 : 0) },
    legend: { bottom: 0, selectedMode: false, itemGap: 10, itemHeight: 10, data: listed.map(({ name }) => name) },
    tooltip: { renderMode: "richText", confine: true, formatter },
    xAxis: axis(chart.x, 26),
    yAxis: axis(chart.y, labelWidth + 14),
    visualMap: heat
      ? [{
          min: heat.low,
          max: heat.high,
          dimension: 2,
          seriesIndex: 0,
          inRange: { color: heat.colours },
          text: [heat.high.toPrecision(4), `${heat.label}: ${heat.low.toPrecision(4)}`],
          orient: "horizontal",
          itemHeight: Math.min(200, width / 4),
          left: "center",
          bottom: 21 * legendRows + 4,
        }]
      : [],
    series: [...(heat ? [cells(heat)] : []), ...chart.series.map(layer)].map((series, z) => ({ ...series, z: z + 2 })),
  };
}

// What the server sends.

/** Each value of a model as it is written, under its path. */
export type Fields = Record<string, string>;

export interface Start {
  model: Fields;
  note?: string;
  examples: { name: string; model: Fields }[];
}

export interface Findings {
  name: string | null;
  heading: string[];
  /** Whether strategies have an axis of thresholds, which some charts need. */
  thresholds: boolean;
  /** The charts that have a meaning for the model. */
  charts: string[];
  story: string[];
  /** A heading that starts with ">" is that of numbers. */
  columns: string[];
  /** A row without a number stands for many, and another without a threshold is of another shape. */
  rows: { cells: string[]; number: number | null; threshold: number | null }[];
  details: { number: number; threshold: number | null; title: string; rule: string; facts: [string, string][]; tables: Table[] }[];
}

/** The measures of each class, or under each belief. */
export interface Table {
  columns: string[];
  rows: string[][];
}

export interface Scale {
  label: string;
  from: number;
  to: number;
  whole: boolean;
  /** How it is drawn, if that is in another unit than its values are in. */
  shown?: { label: string; factor: number };
}

export interface Series {
  name: string;
  listed: boolean;
  mark: string;
  colour: string;
  size: number;
  parts: number[][][];
}

export interface Heat {
  label: string;
  low: number;
  high: number;
  colours: string[];
  /** x, y, value, and two opposite corners. */
  cells: number[][];
}

export interface Chart {
  title: string;
  notes: string[];
  x: Scale;
  y: Scale;
  series: Series[];
  heat: Heat | null;
}

// What api/fit sends. LogReading.java makes it.
import type { Answer, Fields } from "../types.js";

export interface Reading {
  /** What each row was taken for. */
  shape: string;
  refusal: string | null;
  answer: Answer<{ grave?: number; test?: string[] }> | null;
  notes: string[];
  /** Null while a value is still wanted. */
  model: Fields | null;
  /** The length of the fitted periods, or empty for a steady queue. */
  by: string | null;
  /** Null if the file is no table at all. */
  preview: Preview | null;
  controls: Control[];
}

export interface Preview {
  sheets: string[];
  sheet: string | null;
  /** A handle is what a choice calls the column, and the values are those of its first rows. */
  columns: { name: string; handle: string; values: string[] }[];
  rows: { line: number; cells: string[] }[];
}

export interface Control {
  key: string;
  label: string;
  group: "time" | "model" | "file" | "columns" | "more_columns" | "notation" | "rows";
  kind: "list" | "text" | "tick" | "column" | "sum" | "sheets" | "filter" | "meanings";
  example: string;
  choices: [string, string][];
  /** Whether the refusal asks for it. */
  asked: boolean;
  /** Whether any message names it. */
  named: boolean;
  /** The columns that were taken for it, from 1. */
  found: number[];
}

/** What the controls show, and the way to change it. */
export interface Form {
  reading: Reading;
  values(key: string): string[];
  choose(key: string, values: string[]): void;
}

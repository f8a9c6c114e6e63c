// What the server sends.

/** Each value of a model as it is written, under its path. */
export type Fields = Record<string, string>;

export interface Start {
  model: Fields;
  examples: { name: string; model: Fields }[];
}

/** What every view shows. Answer.java makes it. */
export interface Answer<Extra = unknown> {
  sentence: string;
  /** What the reader must know before trusting the sentence. */
  cautions: string[];
  numbers: { label: string; value: string; note: string }[];
  charts: Chart[];
  tables: Table[];
  story: string[];
  /** The label of each file that can be had. */
  downloads: Record<string, string>;
  /** Whatever else the view's own script needs. */
  extra: Extra;
}

export interface Table {
  title: string;
  /** A heading that starts with ">" is that of numbers. */
  columns: string[];
  /** A row of one cell runs across the table. */
  rows: string[][];
}

/** The equilibria of a model, as api/solve gives them. */
export interface Findings {
  heading: string[];
  columns: string[];
  /** A row without a number stands for many, and another without a threshold is of another shape. */
  rows: { cells: string[]; number: number | null; threshold: number | null }[];
  details: { number: number; title: string; rule: string; facts: [string, string][]; tables: Omit<Table, "title">[] }[];
}

/** The reply of api/answer. It has an answer, or a refusal, or the view is among those in `whyNot`. */
export interface Reply {
  ask: string;
  name: string | null;
  /** Why a view has no meaning for the model. */
  whyNot: Record<string, string>;
  /** What the view's controls can offer. */
  choices?: unknown;
  answer?: Answer;
  refusal?: { error: string; field?: string | null };
}

/** A model and a way to look at it. It never changes, so all that is made from it belongs together. */
export interface Scene {
  model: Fields;
  view: Record<string, string>;
  /** Whether it is the one that is kept for comparison. Its results offer no action that changes the model. */
  pinned: boolean;
}

/** A tab. The frame asks the Question of the same id on the server, and shows the answer, with that of the pinned model beside it. */
export interface View<Choices = any, Extra = any> {
  id: string;
  question: string;
  /** Whether its options are only ways to look, so that a pinned model follows them. */
  sharesOptions?: boolean;
  /** Its options, which go above the answer. They read `state.view` and call `setView`. */
  controls?(choices: Choices): Node[];
  /** Buttons that go under the sentence and the numbers. */
  actions?(answer: Answer<Extra>, scene: Scene): Node[];
  /** What follows the sentence and the numbers, in place of the usual charts, tables and story. */
  body?(answer: Answer<Extra>, scene: Scene): Node[];
  /** For a view that is not about the committed model. The frame only shows this element, and asks nothing. */
  panel?: HTMLElement;
  /** Takes a file that is opened or dropped and is no model. */
  take?(file: File): void;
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
  drawing: {
    /** For each series, the base and the factor that turn its values into heights. */
    lanes: number[][];
    /** The ends of a heat map's scale, in words. */
    heatEnds: string[];
    /** From the narrowest to the widest. */
    layouts: Lettering[];
  };
}

/** What is written around and within a panel of this height, and at least this width. */
export interface Lettering {
  width: number;
  height: number;
  dotFactor: number;
  xName: string[];
  yName: string[];
  across: { at: number; text: string }[];
  up: { at: number; text: string }[];
  labels: { text: string; at: number[]; align: number; crossed: boolean }[];
}

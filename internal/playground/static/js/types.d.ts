// The parts of requests and answers that the page reads. api/openapi.yaml has the whole.

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type Id = string | number;

interface Fuzzy { core: [number, number]; left: number; right: number }
type FuzzyInput = number | number[] | { center?: number; core?: [number, number]; left?: number; right?: number; spread?: number; best?: number; likely?: number; worst?: number };
type RampInput = number | { full?: number; zero?: number; power?: number; points?: [number, number][] };
type ShapeInput = string | { kind?: string; p?: number; left?: ShapeInput; right?: ShapeInput };

interface Arc {
  from: Id; to: Id; id?: Id; existence?: number; two_way?: boolean; built?: boolean;
  capacity?: RampInput; cost?: FuzzyInput; length?: FuzzyInput; mean?: number; stddev?: number; spread?: number;
}
interface Job { id?: Id; duration?: FuzzyInput; due?: RampInput; start?: RampInput; end?: RampInput }
interface Party { node?: Id; id?: Id; weight?: number; supply?: RampInput; demand?: RampInput; load?: RampInput; need?: RampInput }
interface Pair { worker?: Id; task?: Id; person?: Id; post?: Id; value?: FuzzyInput; cost?: FuzzyInput; preference?: number; suitability?: number }
interface Constraint { name?: Id; terms: Record<string, FuzzyInput>; relation: string; rhs: FuzzyInput; tolerance?: RampInput; stddev?: number }

interface Problem {
  arcs?: Arc[];
  edges?: Arc[];
  source?: Id;
  target?: Id;
  directed?: boolean;
  goal?: RampInput;
  shape?: ShapeInput;
  confidence?: number;
  criterion?: string;
  measure?: string;
  interaction?: string;
  supplies?: Record<string, number>;
  sources?: Party[];
  sinks?: Party[];
  people?: Party[];
  posts?: Party[];
  pairs?: Pair[];
  items?: { id?: Id; weight: number; value: FuzzyInput }[];
  variables?: { name: Id; cost?: FuzzyInput }[];
  constraints?: Constraint[];
  jobs?: Job[];
  tasks?: { name?: Id; due?: RampInput; goal?: RampInput; needs?: Record<string, number> }[];
  resources?: { id?: Id; capacity?: number }[];
  operations?: { due?: RampInput }[];
  budget?: RampInput;
  sense?: string;
  samples?: number;
  scenarios?: Record<string, Json>[];
}

/** A start and an end have four corners each. */
interface Timing { start: number[]; end: number[]; float: number; criticality?: number }

interface Solution {
  measures: Record<string, number>;
  simulation?: { p10: number; p50: number; p80: number; p90: number; chance?: number };
  violations?: Fault[];
  value?: Fuzzy;
  tasks?: (Timing & { id: Id; waits_for: Id[] })[];
  operations?: (Timing & { operation: number; job: Id; machine?: Id; unit: number })[];
  unassigned?: { workers: Id[]; tasks: Id[] };
  arcs?: number[];
  edges?: number[];
  nodes?: Id[];
  length?: Fuzzy;
  cost?: Fuzzy | { mean: number; stddev: number; spread: number };
  flows?: { arc: number; flow: number; reverse?: boolean }[];
  cut?: number[];
  received?: number[];
  satisfactions?: number[];
  shipments?: { from: Id; to: Id; amount: number }[];
  sources?: { id: Id; amount: number }[];
  sinks?: { id: Id; amount: number }[];
  assignments?: (Pair & { pair: number })[];
  items?: Id[];
  values?: Record<string, number>;
  constraints?: { dual?: number }[];
  reduced_costs?: Record<string, number>;
  order?: Id[];
  jobs?: { id: Id; satisfaction?: number; overdue?: number; tardy?: boolean; periods?: number[] }[];
  resource?: number[];
}

interface Place { part?: string; sheet?: string; row?: number; column?: string }
/** An error's place and cause. A warning has a kind too, and a fault in JSON text a line and a column `at`. */
interface Fault extends Place { pointer: string; detail: string; kind?: string; proposal?: string[]; line?: number; at?: number }
interface RepairStep { pointer: string; name: string; from: Json; to: Json }

interface Answer {
  status: "optimal" | "infeasible" | "unbounded" | "partial";
  summary?: string;
  reason?: string;
  repair?: RepairStep[];
  warnings?: Fault[];
  solutions: Solution[];
  plan?: Solution;
  stats: { solve_seconds: number };
}

interface Refusal { title: string; detail: string; errors?: Fault[]; line?: number; column?: number }
interface Outcome extends Partial<Answer> { scenario: Id; error?: Refusal }

interface Field {
  name: string;
  kind: string;
  label: string;
  meaning: string;
  required?: boolean;
  advanced?: boolean;
  default?: Json;
  choices?: string[];
  direction?: string;
  table?: boolean;
  fields?: Field[];
}
interface TablePart { part: string; field: string; label: string; meaning: string; required: boolean; matrix?: boolean; names: string[] }
interface Model {
  name: string;
  family: string;
  summary: string;
  example: Record<string, Json>;
  fields: Field[];
  measures: { name: string; meaning: string; better?: string }[];
  judged_by: string[];
  safety?: string[];
  floor?: string;
  plan_shape: string;
  form: { tables: TablePart[]; settings: Field[] };
}
/** A question in a planner's words. One with `tables` has an example of its own, and `presets` are options that it needs. */
interface Task { name: string; question: string; about: string; model: string; tables?: string[]; presets?: Record<string, string> }

interface Position { id: Id; x: number; y: number }
interface Fit { model: string; part: string; fields: number }
interface SheetRow { row: number; cells: string[] }
interface Outline { sheet?: string; header: string[]; rows: SheetRow[]; matrix?: boolean; uses: { model: string; part: string; columns: number; complete: boolean }[] }
interface Inspection { fits: Fit[]; sheets?: string[]; positions?: Position[]; tables?: Outline[]; refusal?: Refusal }
interface Preview {
  list: string;
  part: string;
  header: string[];
  rows: SheetRow[];
  count: number;
  fields?: string[];
  terms?: string[];
  slots?: { name: string; field: string; label: string; several?: boolean }[];
  decimal?: string;
  /** The page adds which attachment it is of. */
  tableId?: string;
}
interface Conversion { text?: string; refusal?: Refusal; tables: Preview[]; warnings?: Fault[] }

// What the page keeps: only what the user has given or chosen.

/** One table of a file or, with no `outline`, a whole problem. An example's has a `path`. A later choice of `use` has a higher rank. */
interface Attachment {
  id: string;
  file: File;
  sheets: number;
  fits: Fit[];
  outline?: Outline;
  positions?: Position[];
  refusal?: Refusal;
  path?: string;
  use?: { part: string; rank: number };
}
interface ColumnChoice { column: number; slot: string }
/** What the user has said about tables with one header. `columns` goes by part, the latest choice last. */
interface Layout { part?: string; isList?: boolean; settings: Record<string, string>; columns: Record<string, ColumnChoice[]> }
interface Change { pointer: string; to: Json; words: string }
/** `model` is empty until the user chooses one. */
interface Input {
  id: string;
  model: string;
  task?: string;
  json: string;
  jsonFits?: Fit[];
  files: Attachment[];
  parts: Record<string, string>;
  exampleParts: Record<string, string>;
  changes: Change[];
  timeout: string;
  isEdited?: boolean;
}
interface Desk { input: Input; shelf: Input[]; tab: "form" | "json"; layouts: Record<string, Layout> }
interface StoredDesk { key: string; desk: Desk; savedAt: number }
interface SharedInput { own: boolean; model: string; json: string; files: { file: File; part: string }[]; parts: Record<string, string>; timeout: string }

// What it works out from that.

/** A table with its use. `isSure` says that the user chose that, or that no column is lacking. */
interface Placed { table: Attachment; part: string }
interface Arrangement { model: Model; placed: (Placed & { columns: number; isSure: boolean })[]; lacking: TablePart[] }
interface Form { json: string; files: { part: string; file: File }[]; parts: Record<string, string>; changes: Record<string, Json> }
/** Two questions with one `key` have the same answer. Two with one `topic` are versions of one input. */
interface Question {
  key: string;
  tableKey: string;
  topic: string;
  model: Model;
  form: Form;
  layout: Record<string, string>;
  columns: Record<string, ColumnChoice[]>;
  positions?: Position[];
}
/** How the server reads a question. Its `form` is what to send, and `unchosen` how the tables are read with no choice of columns. */
interface Reading extends Conversion { form: Form; problem?: Problem; proposed: Record<string, string>; missing: Field[]; unchosen?: Preview[] }
interface Situation { isEmpty: boolean; timeout: string; question?: Question; lacking: TablePart[]; unplaced: Attachment[]; tables: Placed[] }
interface PanelEvents {
  busy(): void;
  changed(now: Situation): void;
  read(now: Situation, reading: Reading | undefined): void;
  solve(): void;
  failed(error: unknown): void;
}

/** One solve. Its `heading` stays above its answer. */
interface Job { question: Question; reading: Reading; problem: Problem; timeout: string; signal: AbortSignal; heading?: HTMLElement }
type InFull = (point: Solution) => Promise<Solution | undefined>;
/** What a download says beside the tables. */
interface Saving { name: string; status: string; summary: string; point?: { number: number; measures: Record<string, number> }; json(): string; isStream?: boolean }

// What it draws.

interface Setting { model: Model; problem: Problem; positions?: Position[]; start?: string; unit?: string }
/** `before` is the point of the front that was shown last. */
interface Scene extends Setting { solutions: Solution[]; chosen: number; before?: { number: number; solution: Solution } }
/** Draws one solution at a width in pixels. */
type View = (scene: Scene, solution: Solution, width: number) => HTMLElement[];

type Cell = string | number;
interface Row { cells: Cell[]; flagged?: boolean }

interface Network {
  title: string;
  arcs: Arc[];
  positions?: Position[];
  chosen: number[];
  /** How it differs from the point with the number `since`. */
  added: number[];
  dropped: number[];
  since?: number;
  cut?: number[];
  /** The nodes to stress. The first goes on the left. */
  ends: Id[];
  /** What the captions show. */
  quantity: string;
  caption(arc: number): string;
  describe(arc: number): string;
  isOneWay(arc: number): boolean;
}

declare function SwaggerUIBundle(options: {
  url: string;
  domNode: HTMLElement;
  validatorUrl: null;
  requestInterceptor(request: { headers: Record<string, string> }): object;
}): void;

/** Writes a number on an axis. One that writes by a clock also knows its round steps, and where they start. */
type Writer = ((x: number) => string) & { inFull?: (x: number) => string; steps?: number[]; midnight?: number };

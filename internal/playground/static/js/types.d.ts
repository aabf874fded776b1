// The parts of requests and answers that the page reads. api/openapi.yaml has the whole.

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type Id = string | number;

interface Fuzzy { core: [number, number]; left: number; right: number }
type FuzzyInput = number | number[] | { center?: number; core?: [number, number]; left?: number; right?: number; spread?: number };
type RampInput = number | { full?: number; zero?: number; power?: number; points?: [number, number][] };
type ShapeInput = string | { kind?: string; p?: number; left?: ShapeInput; right?: ShapeInput };

interface Arc {
  from: Id; to: Id; id?: Id; existence?: number; two_way?: boolean; built?: boolean;
  capacity?: RampInput; cost?: FuzzyInput; length?: FuzzyInput; mean?: number; stddev?: number; spread?: number;
}
interface Job { id?: Id; duration?: FuzzyInput; due?: RampInput; start?: RampInput; end?: RampInput }
interface Party { node?: Id; id?: Id; weight?: number; supply?: RampInput; demand?: RampInput; load?: RampInput; need?: RampInput }
interface Pair { worker?: Id; task?: Id; person?: Id; post?: Id; value?: FuzzyInput; cost?: number; preference?: number; suitability?: number }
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
  scenarios?: Json[];
}

interface Solution {
  measures: Record<string, number>;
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
  assignments?: { pair: number }[];
  items?: Id[];
  values?: Record<string, number>;
  constraints?: { dual: number }[];
  reduced_costs?: Record<string, number>;
  order?: Id[];
  jobs?: { id: Id; satisfaction?: number; overdue?: number; tardy?: boolean; periods?: number[] }[];
  resource?: number[];
}

/** An error's place and cause. A warning has a kind too. */
interface Fault { pointer: string; detail: string; kind?: string; part?: string; sheet?: string; row?: number; column?: string }

interface Answer {
  status: "optimal" | "infeasible" | "unbounded" | "partial";
  reason?: string;
  warnings?: Fault[];
  solutions: Solution[];
  stats: { solve_seconds: number };
}

interface Refusal { title: string; detail: string; errors?: Fault[]; line?: number; column?: number }
interface Outcome extends Partial<Answer> { scenario: Id; error?: Refusal }

interface Field {
  name: string; kind: string; title?: string; meaning?: string; required?: boolean; default?: Json;
  choices?: string[]; direction?: string; instant?: boolean; table?: boolean; fields?: Field[];
}
interface Model { name: string; family: string; summary: string; example: Record<string, Json>; fields: Field[] }

interface Position { id: Id; x: number; y: number }
interface Inspection { fits: { model: string; part: string; fields: number }[]; sheets?: string[]; positions?: Position[] }
interface Preview { list: string; part: string; sheet?: string; header: string[]; rows: { row: number; cells: string[] }[]; count: number; fields?: string[] }
interface Conversion { text?: string; refusal?: Refusal; tables?: Preview[]; warnings?: Fault[] }

// What the page keeps.

/** A file of a request. An example's has a path; `chosen` says that the user picked its part. */
interface Attachment { file: File; part: string; inspection: Inspection; path?: string; chosen?: boolean }
/** `own` is false for an example that has not been touched. */
interface Input { model: string; own: boolean; json: string; files: Attachment[]; parts: Record<string, string>; timeout: string }
interface Desk { input: Input; shelf: Input[]; tab: "form" | "json" }
interface PanelEvents { busy(): void; read(conversion: Conversion): void; solve(): void }

// What it draws.

interface Setting { problem: Problem; positions?: Position[]; start?: string; unit?: string }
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
type Writer = ((x: number) => string) & { steps?: number[]; midnight?: number };

// The parts of requests and answers that the page reads. api/openapi.yaml has the whole.

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type Id = string | number;

interface Fuzzy { core: [number, number]; left: number; right: number }
type FuzzyInput = number | number[] | { center?: number; core?: [number, number]; left?: number; right?: number; spread?: number };
type RampInput = number | { full?: number; zero?: number; power?: number; points?: [number, number][] };
type ShapeInput = string | { kind?: string; p?: number; left?: ShapeInput; right?: ShapeInput };

interface Arc { from: Id; to: Id; existence?: number; capacity?: RampInput; cost?: FuzzyInput; length?: FuzzyInput; mean?: number }
interface Job { id?: Id; duration: FuzzyInput; due: RampInput }

interface Problem {
  arcs?: Arc[];
  edges?: Arc[];
  source?: Id;
  target?: Id;
  directed?: boolean | string;
  goal?: RampInput;
  shape?: ShapeInput;
  confidence?: number;
  criterion?: string;
  measure?: string;
  supplies?: Record<string, number>;
  sources?: { node: Id }[];
  sinks?: { node: Id; weight?: number }[];
  jobs?: Job[];
}

interface Solution {
  measures: Record<string, number>;
  arcs?: number[];
  edges?: number[];
  nodes?: Id[];
  length?: Fuzzy;
  cost?: Fuzzy | { mean: number; stddev: number; spread: number };
  flows?: { arc: number; flow: number }[];
  cut?: number[];
  received?: number[];
  shipments?: { from: Id; to: Id; amount: number }[];
  values?: Record<string, number>;
  order?: Id[];
  jobs?: { id: Id; satisfaction?: number; overdue?: number; tardy?: boolean; periods?: number[] }[];
  resource?: number[];
}

interface Answer {
  model: string;
  status: "optimal" | "infeasible" | "unbounded" | "partial";
  reason?: string;
  solutions: Solution[];
  stats: { solve_seconds: number };
}

interface Refusal { title: string; detail: string; errors?: { pointer: string; detail: string }[]; line?: number; column?: number }
interface Model { name: string; summary: string; example: Json }

/** Draws one solution at a width in pixels. */
type View = (problem: Problem, solution: Solution, width: number) => HTMLElement[];

declare function SwaggerUIBundle(options: {
  url: string;
  domNode: HTMLElement;
  validatorUrl: null;
  requestInterceptor(request: { headers: Record<string, string> }): object;
}): void;

// Chooses the figures for a solution by the shape of the model's plans.

import { assignments, knapsack, shipments } from "./choices.js";
import { flow, path, tree } from "./networks.js";
import { plan } from "./programs.js";
import { periods, sequence } from "./schedules.js";
import { timetable } from "./timetables.js";

/** @type {Record<string, View>} */
const views = { route: path, tree, flow, shipments, pairs: assignments, items: knapsack, values: plan, order: sequence, periods, timetable };

/** @type {View} */
export const drawSolution = (scene, solution, width) => views[scene.model.plan_shape](scene, solution, width);

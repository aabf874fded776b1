// Orders of jobs, and timetables.

import { card } from "../dom.js";
import { extent } from "../figures/chart.js";
import { drawSequence, drawTimetable } from "../figures/gantt.js";
import { drawMembership } from "../figures/membership.js";
import { drawRanges } from "../figures/ranges.js";
import { table } from "../figures/table.js";
import { clockOf, figure } from "../format.js";
import { add, likely, rampEnds, toFuzzy } from "../fuzzy.js";

/** @type {View} */
export function sequence(scene, { order = [], jobs: judged, measures }, width) {
  const { problem } = scene;
  const clock = clockOf(scene);
  const jobs = new Map(problem.jobs?.map((job, k) => [String(job.id ?? k), job]));
  let completion = toFuzzy(0);
  const slots = order.map((id, k) => {
    const { duration = 0, due } = jobs.get(String(id)) ?? {};
    const { satisfaction, overdue, tardy } = judged?.[k] ?? {};
    const start = likely(completion);
    completion = add(completion, toFuzzy(duration));
    const lateness = due === undefined ? undefined : Number((completion.core[1] - rampEnds(due).full).toPrecision(12));
    const score = overdue ?? satisfaction ?? lateness;
    const remark = overdue !== undefined ? `${tardy ? "tardy, " : ""}${Math.round(100 * overdue)}%` : score === undefined ? "" : figure(score);
    return { id, place: k + 1, start, completion, due, score, remark, satisfaction, late: tardy ?? (satisfaction === undefined ? Number(lateness) > 0 : satisfaction < 1) };
  });
  const heading = !judged ? "lateness" : "tardy" in measures ? "overdue" : "satisfaction";
  const time = (/** @type {number} */ x) => clock?.inFull?.(x) ?? x;
  /** A job that is likely to end in time is only at risk. @param {typeof slots[0]} slot */
  const stateOf = ({ late, completion: c, due = Infinity }) => {
    if (!late) return "";
    return likely(c) > rampEnds(due).full ? "late" : "at risk";
  };
  const worstFirst = slots.toSorted((a, b) => (a.late && b.late ? (heading === "satisfaction" ? 1 : -1) * (Number(a.score) - Number(b.score)) : Number(b.late) - Number(a.late)));
  const rows = worstFirst.map((slot) => {
    const { id, place, start, completion: c, due, score = "", late } = slot;
    const times = [time(start), time(likely(c)), time(c.core[1] + c.right), due === undefined ? "" : time(rampEnds(due).full)];
    return { cells: [place, String(id), ...times, score, stateOf(slot)], flagged: late };
  });
  const listing = table(["place", "job", "likely start", "likely end", "at worst", "due", heading, "state"], rows, { isMain: true });
  const figures = [drawSequence(slots, heading, width, clock), card("The jobs, those at risk first", listing.element)];
  const [least] = worstFirst;
  if (least.satisfaction !== undefined && least.due !== undefined) {
    figures.push(drawMembership({
      title: `The least satisfied job: ${least.id}`, quantity: "end", total: least.completion, goal: least.due, shape: problem.shape,
      kind: problem.measure === "necessity" ? "necessity" : "possibility", value: least.satisfaction, write: clock,
    }, width));
  }
  return figures;
}

/** @type {View} */
export function periods({ problem }, solution, width) {
  const list = (solution.jobs ?? []).map(({ id, periods = [] }, k) => {
    const [first, last] = extent(periods);
    const { start = 0, end = 0 } = problem.jobs?.[k] ?? {};
    const [from, limit] = [rampEnds(start).full, rampEnds(end).full];
    return { name: String(id), low: first, core: last + 1, high: last + 1, from, limit, periods, flagged: first < from || last + 1 > limit };
  });
  const picture = drawTimetable(solution, width);
  return [
    card("The timetable", ...(picture ? [picture] : drawRanges(list, { quantity: "time", item: "job", core: "its end", range: "since its start", limit: "due" }, width))),
    card("The jobs, those outside their windows first", table(["job", "starts", "wanted from", "ends", "wanted by", "period on each machine"],
      list.map(({ name, low, from, core, limit, periods, flagged }) => ({ cells: [name, low, from, core, limit, periods.join(", ")], flagged })), { isMain: true }).element),
  ];
}

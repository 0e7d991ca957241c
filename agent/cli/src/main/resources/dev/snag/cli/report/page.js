"use strict";
// Every name is untrusted, so it reaches the page only as a text node. PageData.java describes the data.
const data = JSON.parse(document.getElementById("data").textContent);
const PAGE = 100;
const OPEN_AT_FIRST = 3;
const FRAMES_AT_FIRST = 8;
const TESTS_AT_FIRST = 3;
const byId = (id) => document.getElementById(id);

function html(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

// Stacks

function excerpt({ first, line, lines }) {
  const indent = Math.min(...lines.filter((text) => text.trim()).map((text) => text.search(/\S/)));
  const row = (text, i) =>
    html("span", first + i === line ? "here" : "", html("span", "number", first + i), text.slice(indent));
  return html("pre", "", ...lines.map(row));
}

function frame(number, withSourceOpen) {
  const [whole, isJdk] = data.frames[number];
  // A long frame wraps before its file and line.
  const split = Math.max(0, whole.lastIndexOf("("));
  const text = [whole.slice(0, split), html("span", "place", whole.slice(split))];
  if (!data.sources[number]) {
    return html("div", isJdk ? "frame jdk" : "frame", ...text);
  }
  const details = html("details", "", html("summary", "frame", ...text), excerpt(data.sources[number]));
  details.open = withSourceOpen;
  return details;
}

function stack({ frames, complete }) {
  const firstWithSource = frames.findIndex((number) => data.sources[number]);
  const rows = frames.map((number, i) => frame(number, i === firstWithSource));
  if (!complete) {
    rows.push(html("div", "frame jdk", frames.length ? "…" : "place not known"));
  }
  const shown = Math.max(FRAMES_AT_FIRST, firstWithSource + 1);
  if (frames.length > shown + 1) {
    const summary = html("summary", "frame", `${frames.length - shown} more frames`);
    rows.push(html("details", "rest", summary, ...rows.splice(shown)));
  }
  return html("div", "stack", ...rows);
}

function side({ thread, test, steps, started }) {
  const section = html("section", "side", html("h3", "", thread));
  if (test) {
    section.append(html("div", "dim", `working for ${test}`));
  }
  steps.forEach((step) => section.append(html("h4", "", step.what), stack(step)));
  if (started) {
    section.append(html("details", "started", html("summary", "", started.what), stack(started)));
  }
  return section;
}

// Cycles. The nodes come laid out on a unit circle, which is stretched here into an ellipse.

const NODE_HEIGHT = 28;
const CHARACTER_WIDTH = 7.3;
const MAX_LABEL = 28;

function box(node, radiusX, radiusY) {
  const characters = [...node.label];
  const label = characters.length > MAX_LABEL ? "…" + characters.slice(1 - MAX_LABEL).join("") : node.label;
  const width = Math.min(characters.length, MAX_LABEL) * CHARACTER_WIDTH + 24;
  return { ...node, shown: label, width, x: (1 - node.x) * radiusX, y: (1 - node.y) * radiusY };
}

// Where the line from the middle of a box towards a point leaves it.
function border(from, towards) {
  const dx = towards.x - from.x;
  const dy = towards.y - from.y;
  const share = Math.min((from.width / 2 + 4) / Math.abs(dx), (NODE_HEIGHT / 2 + 4) / Math.abs(dy));
  return { x: from.x + dx * share, y: from.y + dy * share };
}

// It bows to its left, so that two arrows between the same boxes stay apart.
function arrow(from, to) {
  const bow = 0.14;
  const bend = { x: (from.x + to.x) / 2 + (to.y - from.y) * bow, y: (from.y + to.y) / 2 - (to.x - from.x) * bow };
  const start = border(from, bend);
  const end = border(to, bend);
  const angle = (Math.atan2(end.y - bend.y, end.x - bend.x) * 180) / Math.PI;
  const middle = (axis) => (start[axis] + 2 * bend[axis] + end[axis]) / 4;
  return svg(
    "g",
    { class: from.isThread ? "arrow wants" : "arrow held" },
    svg("path", { d: `M${start.x} ${start.y}Q${bend.x} ${bend.y} ${end.x} ${end.y}` }),
    svg("polygon", { points: "1,0 -9,4.5 -9,-4.5", transform: `translate(${end.x} ${end.y}) rotate(${angle})` }),
    svg("text", { x: middle("x"), y: middle("y") }, from.verb),
  );
}

function labelled({ x, y, width, isThread, label, shown }) {
  const rx = isThread ? NODE_HEIGHT / 2 : 3;
  return svg(
    "g",
    { class: isThread ? "thread" : "resource", transform: `translate(${x} ${y})` },
    svg("title", {}, label),
    svg("rect", { x: -width / 2, y: -NODE_HEIGHT / 2, width, height: NODE_HEIGHT, rx }),
    svg("text", {}, shown),
  );
}

function graph(nodes) {
  const radiusX = 130 + 34 * nodes.length;
  const radiusY = nodes.length > 2 ? 19 * nodes.length : 30;
  const boxes = nodes.map((node) => box(node, radiusX, radiusY));
  const halfWidth = radiusX + 120;
  const halfHeight = radiusY + NODE_HEIGHT;
  return svg(
    "svg",
    {
      viewBox: `${-halfWidth} ${-halfHeight} ${2 * halfWidth} ${2 * halfHeight}`,
      height: 2 * halfHeight,
      role: "img",
      "aria-label": "Who holds and who wants what",
    },
    ...boxes.flatMap((from) => from.to.map((to) => arrow(from, boxes[to]))),
    ...boxes.map(labelled),
  );
}

// Findings

function tests(names) {
  if (names.length <= TESTS_AT_FIRST) {
    return html("p", "dim", `Tests: ${names.join(", ")}`);
  }
  return html("details", "dim", html("summary", "tests", `${names.length} tests`), html("p", "", names.join(", ")));
}

function body(finding) {
  return html(
    "div",
    "body",
    html("p", "", finding.summary),
    ...finding.remarks.map((remark) => html("p", "dim", remark)),
    ...(finding.tests.length ? [tests(finding.tests)] : []),
    html("p", "advice", finding.advice),
    ...(finding.graph ? [graph(finding.graph)] : []),
    html("div", "sides", ...finding.sides.map(side)),
    ...(finding.kin.length ? [html("h4", "", "The same fix is likely to cure"), ...finding.kin.map((each) => card(each, false))] : []),
  );
}

// The body is made when it is first opened, so that ten thousand findings cost no more than a hundred.
function card(finding, open) {
  const kind = finding.status === "error" ? finding.kind : `${finding.kind} (${finding.status})`;
  const link = Object.assign(html("a", "id", finding.id), { href: `#${encodeURIComponent(finding.id)}` });
  const more = finding.kin.length ? [html("span", "dim", ` and ${finding.kin.length} more`)] : [];
  const title = [link, html("span", "kind", kind), html("span", "subject", finding.subject), ...more];
  const details = html("details", `finding ${finding.status}`, html("summary", "", ...title));
  details.dataset.id = finding.id;
  details.fill = () => details.open && details.childElementCount === 1 && details.append(body(finding));
  details.open = open;
  details.addEventListener("toggle", details.fill);
  details.fill();
  return details;
}

// Filters. Each item of the list is a bug, as in the terminal's summary, or a finding that is suppressed.

const switchedOff = new Set(["suppressed"]);
let matching = [];

function mentions(finding, word, framesWithWord) {
  const steps = finding.sides.flatMap((each) => (each.started ? [...each.steps, each.started] : each.steps));
  const { id, kind, status, subject, summary, advice, remarks, tests, graph = [] } = finding;
  const texts = [id, kind, status, subject, summary, advice, ...remarks, ...tests];
  texts.push(...finding.sides.flatMap((each) => [each.thread, each.test]), ...steps.map((step) => step.what));
  texts.push(...graph.flatMap((node) => [node.label, node.verb]));
  return (
    texts.some((text) => text.toLowerCase().includes(word)) ||
    steps.some((step) => step.frames.some((number) => framesWithWord[number])) ||
    finding.kin.some((other) => mentions(other, word, framesWithWord))
  );
}

function filter() {
  matching = data.findings.filter(({ status, kind }) => !switchedOff.has(status) && !switchedOff.has(kind));
  for (const word of byId("search").value.toLowerCase().split(/\s+/).filter(Boolean)) {
    const framesWithWord = data.frames.map(([text], number) =>
      [text, ...(data.sources[number]?.lines ?? [])].some((line) => line.toLowerCase().includes(word)),
    );
    matching = matching.filter((finding) => mentions(finding, word, framesWithWord));
  }
  byId("cards").replaceChildren();
  showMore();
}

function showMore() {
  const list = byId("cards");
  const from = list.childElementCount;
  list.append(...matching.slice(from, from + PAGE).map((finding, i) => card(finding, from + i < OPEN_AT_FIRST)));
  byId("more").hidden = list.childElementCount === matching.length;
  byId("count").textContent = data.findings.length
    ? `Showing ${list.childElementCount} of ${data.findings.length}.`
    : "No findings in the code that ran.";
}

// Links. The address names a view or a finding.

function reveal(lead, id) {
  if (!matching.includes(lead)) {
    byId("search").value = "";
    for (const checkbox of byId("filters").querySelectorAll("[type=checkbox]")) {
      if (checkbox.value === lead.status || checkbox.value === lead.kind) {
        checkbox.checked = true;
        switchedOff.delete(checkbox.value);
      }
    }
    filter();
  }
  while (byId("cards").childElementCount <= matching.indexOf(lead)) {
    showMore();
  }
  for (const wanted of [lead.id, id]) {
    const details = [...document.querySelectorAll(".finding")].find((each) => each.dataset.id === wanted);
    details.open = true;
    details.fill();
    details.scrollIntoView();
  }
}

function followLink() {
  const names = (finding) => `#${encodeURIComponent(finding.id)}` === location.hash;
  const lead = data.findings.find((finding) => names(finding) || finding.kin.some(names));
  const hasBugs = data.findings.some((finding) => finding.status !== "suppressed");
  const view = location.hash === "#checked" || (!lead && !hasBugs && location.hash !== "#findings") ? "checked" : "findings";
  for (const name of ["findings", "checked"]) {
    byId(`${name}-view`).hidden = name !== view;
    byId(`${name}-tab`).ariaCurrent = name === view ? "page" : null;
  }
  if (lead) {
    reveal(lead, [lead, ...lead.kin].find(names).id);
  }
}

function addSwitches(group, property) {
  const counts = new Map();
  data.findings.forEach((finding) => counts.set(finding[property], (counts.get(finding[property]) ?? 0) + 1));
  for (const [value, count] of counts) {
    const checkbox = Object.assign(html("input", ""), { type: "checkbox", value, checked: !switchedOff.has(value) });
    checkbox.addEventListener("change", () => {
      switchedOff[checkbox.checked ? "delete" : "add"](value);
      filter();
    });
    byId(group).append(html("label", "", checkbox, `${value} `, html("span", "dim", count)));
  }
}

function warn(title, lines) {
  if (lines.length) {
    const list = html("ul", "");
    lines.forEach((line) => list.append(html("li", "", line)));
    byId("warnings").append(html("details", "warning", html("summary", "", `${title} (${lines.length})`), list));
  }
}

byId("headline").textContent = data.headline;
byId("filters").hidden = data.findings.length === 0;
warn("Failed schedules", data.failures);
warn("Threads were left waiting, with no finding", data.stuckRuns);
warn("Not checked, so findings may be missing", data.gaps);
warn("Unused suppressions", data.unused);
addSwitches("statuses", "status");
addSwitches("kinds", "kind");
byId("search").addEventListener("input", filter);
byId("more").addEventListener("click", showMore);
filter();

// The view of what was checked, by package, class and field. It follows page.js, and SharingData.java describes its data.

const STATES = {
  racy: "it has a finding",
  ordered: "threads met with no common lock, and something else ordered them",
  locked: "threads met, and held the same lock",
  "read-only": "threads met, but only to read",
  "one-thread": "no two threads met on it, so nothing is known about its safety",
  unused: "nothing accessed it",
};
const OPEN_UP_TO = 60;

const isShared = (field) => field.state !== "unused" && field.state !== "one-thread";
const badge = (state) => html("span", `state ${state}`, state);

function bar(fields) {
  const parts = Object.keys(STATES).flatMap((state) => {
    const count = fields.filter((field) => field.state === state).length;
    const part = Object.assign(html("span", state), { title: `${count} ${state}` });
    part.style.flexGrow = count;
    return count ? [part] : [];
  });
  return html("span", "bar", ...parts);
}

// Its content is made when it is first opened.
function group(className, title, fields, open, content) {
  const tally = html("span", "tally", `${fields.filter(isShared).length} of ${fields.length} shared`);
  const details = html("details", className, html("summary", "", html("span", "title", ...title), bar(fields), tally));
  const fill = () => details.open && details.childElementCount === 1 && details.append(...content());
  details.open = open;
  details.addEventListener("toggle", fill);
  fill();
  return details;
}

function fieldRow({ name, state, lock, tests, line, source }) {
  const where = tests && isShared({ state }) && `in ${tests.replace(/\b(?:[a-z]\w*\.)+(?=[A-Z])/g, "")}`;
  const notes = [lock && `under ${lock}`, where].filter(Boolean).join(", ");
  const about = html("div", "about", ...(notes ? [html("div", "", notes)] : []));
  if (source) {
    about.append(html("code", "", html("span", "dim", `${line}  `), source));
  }
  return html("div", "field", html("span", "subject", name), badge(state), about);
}

function classGroup({ name, untested, fields }, open) {
  const title = [html("span", "subject", name.slice(name.lastIndexOf(".") + 1))];
  if (untested) {
    title.push(html("span", "untested", `${untested}, but no test shared it`));
  }
  return group("class", title, fields, open, () => fields.map(fieldRow));
}

function showSharing() {
  const words = byId("field-search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const packages = new Map();
  let count = 0;
  for (const type of data.checked.classes.filter((each) => each.untested || !byId("only-untested").checked)) {
    const textOf = (field) => [`${type.name}.${field.name}`, field.state, field.lock, field.tests].join(" ").toLowerCase();
    const fields = type.fields.filter((field) => words.every((word) => textOf(field).includes(word)));
    const name = type.name.slice(0, Math.max(0, type.name.lastIndexOf("."))) || "(unnamed package)";
    if (fields.length) {
      packages.set(name, packages.get(name) ?? []).get(name).push({ ...type, fields });
      count += fields.length;
    }
  }
  const few = count <= OPEN_UP_TO;
  const groups = [...packages].map(([name, types]) =>
    group("package", [html("span", "subject", name)], types.flatMap((type) => type.fields), few || packages.size === 1, () =>
      types.map((type) => classGroup(type, few)),
    ),
  );
  byId("packages").replaceChildren(...(groups.length ? groups : [html("p", "dim", "No field to show.")]));
}

function setUpSharing() {
  const { checked } = data;
  if (!checked) {
    byId("checked-view").replaceChildren(html("p", "", "These reports hold no sharing, because a release before 0.3.0 wrote them."));
    return;
  }
  const older = checked.olderReports;
  const lines = [checked.headline.replace(/^c/, "C"), checked.advice];
  if (older) {
    lines.push(`${older} of the reports ${older === 1 ? "holds" : "hold"} no sharing, because a release before 0.3.0 wrote ${older === 1 ? "it" : "them"}.`);
  }
  byId("checked-summary").append(...lines.filter(Boolean).map((line) => html("p", "", line)));
  byId("legend").append(...Object.entries(STATES).map(([state, text]) => html("div", "", badge(state), text)));
  byId("field-search").addEventListener("input", showSharing);
  byId("only-untested").addEventListener("change", showSharing);
  showSharing();
}

setUpSharing();
window.addEventListener("hashchange", followLink);
followLink();

'use strict';
// Names are untrusted, so everything is built from elements and text nodes, never from markup.

const PERIOD_MILLIS = 1000;
const NODE = {width: 156, height: 40, letters: 19};
const token = new URLSearchParams(location.search).get('token');
const byId = id => document.getElementById(id);
const painted = new Map();
const openFindings = new Set();
let selectedKey = null;
let latestRequest = 0;

function build(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

const html = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const classes = flags => Object.keys(flags).filter(name => flags[name]).join(' ');
const remark = text => html('p', {class: 'dim'}, text);
const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
// The end is where like names differ.
const shortened = text => text.length <= NODE.letters ? text : `${text.slice(0, 8)}…${text.slice(9 - NODE.letters)}`;

const withoutPackages = text => text.replace(/\S*\.(?=[^.\s]+\.[^.\s]+\([^()]*\)$)/, '');

/** Repaints a region only if its data has changed, so that text in it can be selected. */
function paint(id, data, children) {
  const text = JSON.stringify(data);
  if (painted.get(id) !== text) {
    painted.set(id, text);
    const scrolled = [...byId(id).children].map(child => [child.scrollLeft, child.scrollTop]);
    byId(id).replaceChildren(...children());
    scrolled.forEach((position, index) => byId(id).children[index]?.scrollTo(...position));
  }
}

async function ask(path, parameters) {
  const response = await fetch(`${path}?${new URLSearchParams({token, ...parameters})}`);
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response.json();
}

function selectable(element, node) {
  const select = () => {
    selectedKey = node.key;
    refresh();
  };
  element.addEventListener('click', select);
  element.addEventListener('keydown', event => event.key === 'Enter' && select());
  return element;
}

function boxOf({node, x, y}, selected) {
  const look = classes({node: true, thread: node.isThread, alarm: node.deadlocked, selected: node.key === selected});
  const rounding = node.isThread ? NODE.height / 2 : 4;
  return selectable(svg('g', {class: look, transform: `translate(${x} ${y})`, tabindex: 0, role: 'button'},
    svg('title', {}, node.label),
    svg('rect', {x: -NODE.width / 2, y: -NODE.height / 2, width: NODE.width, height: NODE.height, rx: rounding}),
    svg('text', {y: -3}, shortened(node.label)),
    svg('text', {y: 12}, node.detail)), node);
}

function cardOf(card, selected) {
  const arrows = card.arrows.map(({x1, y1, x2, y2, waits, deadlocked}) =>
    svg('line', {x1, y1, x2, y2, class: classes({waits, alarm: deadlocked})}));
  return html('section', {class: classes({card: true, alarm: card.deadlocked})},
    html('h3', {}, card.title),
    svg('svg', {width: card.width, height: card.height}, ...arrows, ...card.boxes.map(box => boxOf(box, selected))));
}

function findingOf(finding) {
  const details = html('details', {class: `finding ${finding.severity}`},
    html('summary', {}, html('b', {}, finding.kind.replace('-', ' ')), ` on ${finding.subject}`),
    html('pre', {}, finding.explanation.slice(finding.explanation.indexOf('\n') + 1)));
  details.open = openFindings.has(finding.id);
  details.addEventListener('toggle', () => openFindings[details.open ? 'add' : 'delete'](finding.id));
  return details;
}

function contendedOf({lock, waitedMillis}, most) {
  return html('div', {class: 'contended'},
    html('p', {}, lock),
    html('progress', {value: waitedMillis, max: most}),
    html('p', {}, `${(waitedMillis / 1000).toFixed(waitedMillis < 100_000 ? 1 : 0)} s`));
}

function listOr(items, nothing, omitted = 0) {
  return items.length ? [...items, ...(omitted ? [remark(`${omitted} more: search to find them.`)] : [])] : [remark(nothing)];
}

function show({scene, findings, omittedFindings, contention, coverage}, selected, stack) {
  const stuck = scene.deadlockedThreads;
  byId('status').textContent = `${count(scene.threads, 'thread')}, ${stuck ? `${stuck} deadlocked` : 'no deadlock'}`;
  byId('status').className = classes({alarm: stuck});
  const nothing = text => byId('search').value.trim() ? 'Nothing matches the search.' : text;
  paint('cards', [scene.cards, selected?.key, nothing('')], () =>
    listOr(scene.cards.map(card => cardOf(card, selected?.key)), nothing('No lock is held.'), scene.omittedCards));
  paint('idle', [scene.idle, selected?.key, nothing('')], () => listOr(scene.idle.map(node =>
    selectable(html('button', {class: classes({idle: true, selected: node.key === selected?.key})},
      node.label, html('span', {class: 'dim'}, ` ${node.detail}`)), node)), nothing('None.')));
  paint('findings', [findings, nothing('')], () => listOr(findings.map(findingOf), nothing('None so far.'), omittedFindings));
  paint('contention', [contention, nothing('')], () =>
    listOr(contention.map(each => contendedOf(each, contention[0].waitedMillis)), nothing('No thread was seen waiting for a lock.')));
  paint('coverage', coverage, () => [
    html('p', {}, `detect=${coverage.detect}, classes rewritten: ${coverage.classesRewritten}`),
    ...coverage.limitsHit.map(limit => remark(`Limit hit: ${limit}`)),
    ...coverage.skipped.slice(0, 20).map(skipped => remark(`Skipped ${skipped}`))]);
  paint('selected', [selected, stack], () => selected
    ? [html('h3', {}, selected.label), ...selected.facts.map(fact => html('p', {title: fact}, withoutPackages(fact))),
      html('pre', {}, ...stack.map(frame => html('div', {title: frame}, withoutPackages(frame))))]
    : [remark('Click a thread or a lock to see its stack.')]);
}

async function refresh() {
  const request = ++latestRequest;
  try {
    const state = await ask('/state', {search: byId('search').value});
    const nodes = [...state.scene.cards.flatMap(card => card.boxes.map(box => box.node)), ...state.scene.idle];
    const selected = nodes.find(node => node.key === selectedKey) ?? nodes.find(node => node.deadlocked);
    const stack = selected ? await ask('/stack', {thread: selected.threadId}) : [];
    if (request === latestRequest) {
      show(state, selected, stack);
    }
  } catch {
    byId('status').textContent = 'The JVM does not answer. This is the last that it showed.';
    byId('status').className = 'alarm';
  }
}

async function keepRefreshing() {
  if (!byId('pause').checked && !document.hidden) {
    await refresh();
  }
  setTimeout(keepRefreshing, PERIOD_MILLIS);
}

byId('search').addEventListener('input', refresh);
keepRefreshing();

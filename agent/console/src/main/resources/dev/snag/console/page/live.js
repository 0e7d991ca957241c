'use strict';
// Names are untrusted, so everything is built from elements and text nodes, never from markup.

const PERIOD_MILLIS = 1000;
const NODE = {width: 156, height: 40, letters: 19};
const token = new URLSearchParams(location.search).get('token');
const byId = id => document.getElementById(id);
const painted = new Map();
const openFindings = new Set();
const MAX_PAUSED_STACKS = 100;
let chosen = {key: '', label: ''};
let latestRequest = 0;
let shown = null;
// While Pause is ticked: the picture's number, and the stacks that were read at that moment.
let paused = null;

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
const nodesOf = scene => [...scene.cards.flatMap(card => card.boxes.map(box => box.node)), ...scene.idle];

// The end is where like names differ. An emoji is one letter, however many code points it has.
function shortened(text) {
  const letters = Array.from(new Intl.Segmenter().segment(text), each => each.segment);
  return letters.length <= NODE.letters ? text : [...letters.slice(0, 8), '…', ...letters.slice(9 - NODE.letters)].join('');
}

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
  const response = await fetch(`${path}?${new URLSearchParams({token, ...parameters})}`).catch(() => {
    throw new Error('The JVM does not answer.');
  });
  if (!response.ok) {
    throw new Error((await response.text()).trim());
  }
  return response.json();
}

function selectable(element, node) {
  const select = () => {
    chosen = node;
    refresh();
  };
  element.addEventListener('click', select);
  element.addEventListener('keydown', event => event.key === 'Enter' && select());
  return element;
}

function boxOf({node, x, y}, selected) {
  const look = classes({node: true, thread: node.isThread, alarm: node.deadlocked, stalled: node.stalled, selected: node.key === selected});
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
  return html('section', {class: classes({card: true, alarm: card.deadlocked, stalled: card.cause})},
    html('h3', {}, card.title),
    ...(card.cause ? [html('p', {class: 'cause'}, card.cause)] : []),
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
  byId('status').textContent = scene.status;
  byId('status').className = classes({alarm: scene.deadlockedThreads, stalled: scene.stalledThreads});
  const nothing = text => byId('search').value.trim() ? 'Nothing matches the search.' : text;
  paint('cards', [scene.cards, selected?.key, nothing('')], () =>
    listOr(scene.cards.map(card => cardOf(card, selected?.key)), nothing('No lock is held.'), scene.omittedCards));
  paint('idle', [scene.idle, scene.omittedIdle, selected?.key, nothing('')], () => listOr(scene.idle.map(node =>
    selectable(html('button', {class: classes({idle: true, stalled: node.stalled, selected: node.key === selected?.key})},
      node.label, html('span', {class: 'dim'}, ` ${node.detail}`)), node)), nothing('None.'), scene.omittedIdle));
  paint('findings', [findings, nothing('')], () => listOr(findings.map(findingOf), nothing('None so far.'), omittedFindings));
  paint('contention', [contention, nothing('')], () =>
    listOr(contention.map(each => contendedOf(each, contention[0].waitedMillis)), nothing('No thread was seen waiting for a lock.')));
  paint('coverage', coverage, () => [
    html('p', {}, `detect=${coverage.detect}, classes rewritten: ${coverage.classesRewritten}`),
    ...coverage.limitsHit.map(limit => remark(`Limit hit: ${limit}`)),
    ...coverage.skipped.slice(0, 20).map(skipped => remark(`Skipped ${skipped}`))]);
  paint('selected', [selected, stack, chosen.key], () => selected
    ? [html('h3', {}, selected.label), ...selected.facts.map(fact => html('p', {title: fact}, withoutPackages(fact))),
      html('pre', {}, ...stack.map(frame => html('div', {title: frame}, withoutPackages(frame))))]
    : [remark(chosen.key ? `${chosen.label} is no longer in the picture.` : 'Click a thread or a lock to see its stack.')]);
}

function stackOf(thread) {
  return paused ? paused.stacks.get(thread) ?? ['Its stack was not read before the pause.'] : ask('/stack', {thread});
}

async function refresh() {
  const request = ++latestRequest;
  try {
    const state = await ask('/state', {search: byId('search').value, selected: chosen.key, picture: paused?.picture ?? ''});
    const selected = nodesOf(state.scene).find(node => node.key === state.scene.selected);
    const stack = selected ? await stackOf(selected.threadId) : [];
    if (request === latestRequest) {
      shown = state;
      show(state, selected, stack);
    }
  } catch (failure) {
    if (request === latestRequest) {
      byId('status').textContent = `${failure.message}${shown ? ' This is the last that it showed.' : ''}`;
      byId('status').className = 'alarm';
    }
  }
}

function togglePause() {
  paused = byId('pause').checked && shown ? {picture: shown.picture, stacks: new Map()} : null;
  let previous = Promise.resolve();
  for (const {threadId: thread} of paused ? nodesOf(shown.scene).slice(0, MAX_PAUSED_STACKS) : []) {
    if (!paused.stacks.has(thread)) {
      // One after another, so that the request which keeps the picture does not queue behind them.
      previous = previous.then(() => ask('/stack', {thread})).catch(failure => [failure.message]);
      paused.stacks.set(thread, previous);
    }
  }
  refresh();
}

async function keepRefreshing() {
  if (!byId('pause').checked && !document.hidden) {
    await refresh();
  }
  setTimeout(keepRefreshing, PERIOD_MILLIS);
}

byId('search').addEventListener('input', refresh);
byId('pause').checked = false;
byId('pause').addEventListener('change', togglePause);
keepRefreshing();

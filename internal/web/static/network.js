// One side's network: sources at the top, customers at the bottom, and a tray on each lane for what travels on it.

import {h, icon, isNarrow, put, reconcile, rem, svg, whenResized} from './dom.js';
import {brief, units} from './format.js';

const roleNames = {rmp: 'RMP', supplier: 'outside supplier'};
const tokenNames = {order: 'Order', shipment: 'Shipment', wait: 'Waiting orders'};
const stillness = matchMedia('(prefers-reduced-motion: reduce)');

// networkView builds the picture of a network. Its draw returns what can be selected: {key: {title, why}}.
export function networkView(network, onSelect) {
  const depthOf = node => network.tiers.findIndex(tier => tier.includes(node));
  const paths = network.lanes.map(lane => svg(depthOf(lane.to) - depthOf(lane.from) > 1 ? 'path.bypass' : 'path'));
  const trays = network.lanes.map(() => h('div.tray'));
  const cards = network.nodes.map((node, index) => card(node, index, network));
  const inbound = node => network.lanes.flatMap((lane, i) => lane.to === node ? [trays[i]] : []);

  const tiers = network.tiers.map((tier, depth) => {
    const lanes = tier.flatMap(inbound).length;
    return [
      depth > 0 && h(lanes > (isNarrow() ? 1 : 2) ? 'div.gap' : 'div.gap.roomy', {}, tier.map(node => h('div.trays', {}, inbound(node)))),
      h('div.tier', {}, tier.map(node => h('div.place', {}, cards[node].element))),
    ];
  });
  const picture = h('div.picture', {}, svg('svg.lanes', {'aria-hidden': 'true'}, paths), tiers);
  // A tier that is too wide to fit must scroll anyway, and then its nodes may as well have room for their names.
  const widest = Math.max(...network.tiers.map(tier => Math.max(tier.length, tier.flatMap(inbound).length)));
  picture.style.minWidth = `${widest * (widest > 10 ? 4.4 : 2.75)}rem`;
  const element = h('div.network', {onclick: ({target}) => {
    const chosen = target.closest('[data-select]') ?? target.closest('.node')?.querySelector('[data-select]');
    if (chosen) onSelect(chosen.dataset.select);
  }}, picture);
  whenResized(picture, () => {
    network.lanes.forEach((lane, i) => route(paths[i], picture, cards[lane.from].element, trays[i], cards[lane.to].element));
    element.scrollLeft ||= (element.scrollWidth - element.clientWidth) / 2;
  });

  function draw({points}, side, period, step, selected) {
    const choices = new Map();
    const offer = (button, key, title, why) => {
      choices.set(key, {title, why});
      button.dataset.select = key;
      button.setAttribute('aria-pressed', key === selected);
    };
    cards.forEach(c => c.draw(points, side, period, step, offer));
    network.lanes.forEach((lane, i) => {
      const tokens = side.tokens.filter(t => t.lane === i && t.from <= step && step <= t.until);
      drawTokens(trays[i], tokens, period, network.nodes[lane.from].name, network.nodes[lane.to].name, offer);
      paths[i].classList.toggle('busy', tokens.length > 0);
    });
    return choices;
  }
  return {element, draw};
}

// route curves a lane from its sender to above its tray, and from there straight down to its buyer.
function route(path, picture, sender, tray, buyer) {
  const [frame, from, via, to] = [picture, sender, tray, buyer].map(element => element.getBoundingClientRect());
  const x = via.left + via.width / 2 - frame.left;
  const middle = from.left + from.width / 2 - frame.left;
  const start = middle + Math.max(-0.4 * from.width, Math.min(0.4 * from.width, 0.35 * (x - middle)));
  const top = from.bottom - frame.top;
  const turn = via.top + Math.max(0.3 * via.height, 1.6 * rem()) - frame.top;
  path.setAttribute('d', `M${start} ${top}C${start} ${(top + turn) / 2} ${x} ${top + (turn - top) / 4} ${x} ${turn}V${to.top - frame.top}`);
}

function drawTokens(tray, tokens, period, sender, buyer, offer) {
  const kinds = ['wait', 'order', 'shipment'];
  // What is nearest to the top of its lane comes first: the oldest order, and the newest shipment.
  tokens.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || (a.kind === 'order' ? a.arrives - b.arrives : b.arrives - a.arrives));
  const keyOf = t => t.kind === 'wait' ? `wait-${t.lane}` : `${t.kind}-${t.lane}-${t.sent}-${t.arrives}`;
  const create = token => {
    const button = h(`button.token.${token.kind}`, {type: 'button'});
    if (token.sent === period && token.kind !== 'wait' && !stillness.matches) {
      button.animate({translate: [`0 ${token.kind === 'order' ? 2 : -2.6}rem`, '0 0'], opacity: [0, 1]}, {duration: 380, easing: 'ease-out'});
    }
    return h('div.slot', {}, button);
  };
  reconcile(tray, tokens, keyOf, create, ({firstChild: button}, token) => {
    const title = `${tokenNames[token.kind]}: ${token.kind === 'shipment' ? `${sender} to ${buyer}` : `${buyer} to ${sender}`}`;
    put(button, icon(token.kind), brief(token.quantity), token.vehicles > 1 && h('small', {}, '×' + brief(token.vehicles)));
    button.setAttribute('aria-label', `${title}, ${units(token.quantity)} units`);
    offer(button, keyOf(token), title, token.why);
  });
}

function card(node, index, network) {
  const name = h('button.name', {type: 'button', title: node.name}, node.name);
  const rows = node.role === 'supplier' ? [] : node.points.map(point => stockRow(point, network.points[point].item));
  const room = network.tiers.find(tier => tier.includes(index)).length > (isNarrow() ? 1 : 2) ? 1 : 2;
  const lines = node.lines.map((line, row) => lineRow(line, `${node.name}, line ${row + 1}`, row + 1, room, network));
  const element = h('div.node', {'data-node': node.name},
    h('header', {}, name, h('span.role', {}, roleNames[node.role] ?? node.role)),
    rows.length > 0 && h('div.stock', {}, rows.map(row => row.element)),
    lines.length > 0 && h('div.lines', {}, lines.map(line => line.element)));
  element.classList.toggle('works', lines.length > 0);
  element.classList.toggle('simple', rows.length === 1);

  function draw(points, side, period, step, offer) {
    const why = side.reasons.flatMap((r, i) => r.node === node.name && r.period === period && r.module <= step ? [i] : []);
    const stepping = step < network.steps.length - 1;
    offer(name, `node-${index}`, node.name, why);
    element.classList.toggle('acting', stepping && why.some(i => side.reasons[i].module === step && side.reasons[i].kind !== 'not_due'));
    rows.forEach(row => row.draw(points, side, step, stepping));
    lines.forEach(line => line.draw(side, step, offer));
  }
  return {element, draw};
}

function stockRow(point, item) {
  const [level, debt, numbers] = [h('i.level'), h('i.debt'), h('span.numbers')];
  const element = h('div.row', {'data-item': item}, level, debt, h('span.item', {}, item), numbers);
  function draw(points, side, step, stepping) {
    const {peak} = points[point];
    const [onHand, owed, change] = ['on_hand', 'owed', 'change'].map(key => side.stock[point][key][step]);
    level.style.width = `${100 * onHand / (peak || 1)}%`;
    debt.style.width = `${Math.min(100, 100 * owed / (peak || owed || 1))}%`;
    element.classList.toggle('owing', owed > 0);
    element.classList.toggle('empty', onHand === 0);
    element.title = `${item}: ${units(onHand)} on hand, ${units(owed)} owed`;
    put(numbers,
      stepping && change !== 0 && h('span.change', {}, (change > 0 ? '+' : '') + brief(change)),
      h('b.on-hand', {}, brief(onHand)),
      owed > 0 && h('span.owed', {}, h('span', {}, 'owes '), brief(owed)));
  }
  return {element, draw};
}

// lineRow has room for so many jobs, and a button for the rest.
function lineRow(index, title, number, room, network) {
  const [jobs, more, rest] = [h('span.jobs'), h('button.job.more', {type: 'button', title: 'The rest of the queue'}), h('span.rest')];
  const element = h('div.line', {}, h('span.label', {}, `Line ${number}`), jobs, more, rest);
  function draw(side, step, offer) {
    const line = side.lines[index];
    const hasRun = step >= line.runs_in;
    const queue = hasRun ? line.after : line.before;
    const queued = queue.jobs.filter(job => hasRun || job.from <= step).map((job, i) => ({...job, key: `job-${index}-${i}`, quantity: job.left}));
    const run = hasRun && line.run && {...line.run, key: `run-${index}`, quantity: line.run.made, running: true};
    const all = [run, ...queued].filter(Boolean);
    reconcile(jobs, all.slice(0, room), job => job.key, job => h(job.running ? 'button.job.running' : 'button.job', {type: 'button'}), (button, job) => {
      drawJob(button, job, line.down);
      offer(button, job.key, job.running ? title : `Job on ${title}`, job.why);
    });
    const others = all.slice(room);
    more.hidden = others.length === 0;
    more.textContent = `+${others.length + queue.more}`;
    if (!more.hidden) offer(more, `queue-${index}`, `Queue of ${title}`, others.flatMap(job => job.why));
    rest.textContent = all.length > 0 ? '' : line.down ? 'down' : hasRun ? 'idle' : 'no jobs';
  }

  function drawJob(button, job, down) {
    const item = network.points[job.point].item;
    const flag = job.running && (down ? 'down' : job.starved ? 'short' : job.setup && 'setup');
    put(button, flag && h('em', {}, flag), h('b', {}, brief(job.quantity)), h('span', {}, item));
    button.setAttribute('aria-label', `${title}: ${job.running ? 'made' : 'queued'} ${units(job.quantity)} ${item}${flag ? ', ' + flag : ''}`);
  }
  return {element, draw};
}

// Take a seat. The browser keeps the orders, in the address and in its storage; the server replays them.

import {flushAddress, link, writeAddress} from './address.js';
import {latest, post, postForFile, showProblem} from './api.js';
import {debriefView} from './debrief.js';
import {h, put, select} from './dom.js';
import {turnView} from './turn.js';

const storageKey = (name, seat) => JSON.stringify(['scsim game', 1, name, seat]);
const ordersIn = text => text ? text.split(',').map(Number) : [];

// Storage may be switched off, and then the address alone keeps the game.
function saved(name, seat) {
  try {
    return ordersIn(localStorage.getItem(storageKey(name, seat)));
  } catch {
    return [];
  }
}

function save(name, seat, orders) {
  writeAddress('seat', {scenario: name, seat, orders: orders.join(',')});
  flushAddress();
  try {
    localStorage.setItem(storageKey(name, seat), orders.join(','));
  } catch {}
}

export function seatPage(page) {
  const {scenario: name = page.library.play, seat} = page.state;
  if (seat === undefined) chooseSeat(page, name);
  else play(page, name, seat);
}

function chooseSeat({root, library}, name) {
  const playable = library.scenarios.filter(s => s.seats.length > 0);
  const entry = playable.find(s => s.name === name);
  if (!entry) showProblem(new Error(`This server has no game called ${name}.`));
  put(root, h('div.page', {},
    h('h1', {}, 'Take a seat'),
    h('p.lead', {}, 'You order for one node, period by period, and see only what it would see. Policies play the rest. ' +
      'Keep your costs low; at the end you will see how a policy did on the same demand.'),
    h('label.choose', {}, 'Scenario',
      select('Scenario', playable.map(s => [s.name, s.title]), name, scenario => location.hash = link('seat', {scenario}))),
    h('ul.seats', {}, entry?.seats.map(({name: seat, about}) => h('li', {}, h('a.card', {href: link('seat', {scenario: name, seat})},
      h('h2', {}, seat), h('p', {}, about), h('span', {}, saved(name, seat).length > 0 ? 'Back to your game' : 'Sit here')))))));
}

function play({root, library, state, signal}, name, seat) {
  const title = library.scenarios.find(s => s.name === name)?.title;
  const [linked, kept] = [ordersIn(state.orders), saved(name, seat)];
  // An old link to this same game must not take it back to where it then stood.
  let orders = linked.every((order, i) => order === kept[i]) ? kept : linked;
  let proposed = orders; // they become the game's once the server has taken them
  let turn = null;

  const send = latest(async () => {
    const sent = proposed;
    const game = await post('game', {name, seat, orders: sent});
    if (signal.aborted) return;
    save(name, seat, orders = sent);
    if (game.turn) {
      if (!turn) put(root, (turn = turnView(title, game, {onOrder, onRestart})).element);
      turn.show(game);
    } else {
      turn = null;
      put(root, debriefView(title, game, {onRestart, onDownload}));
      root.parentElement.focus({preventScroll: true});
      scrollTo(0, 0);
    }
  }, error => signal.aborted || showProblem(error, !turn && (title ? h('button', {type: 'button', onclick: onRestart}, 'Start again')
    : h('a', {href: link('seat')}, 'Choose a seat'))));

  function onOrder(quantities) {
    proposed = [...orders, ...quantities];
    send();
  }
  function onRestart() {
    if (turn && orders.length > 0 && !confirm('Start again, and lose this game?')) return;
    proposed = [];
    send();
  }
  const onDownload = () => postForFile('game', {name, seat, orders}, 'game.yaml').catch(showProblem);
  send();
}

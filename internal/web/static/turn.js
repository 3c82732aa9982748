// A seat during the game: what it knows, its order form, and its own history.

import {figure, overTime} from './chart.js';
import {fact, h, put, reconcile, table} from './dom.js';
import {money, units} from './format.js';

const sights = [
  ['arrived', 'Just arrived'], ['asked', 'Asked of you'], ['on_hand', 'On hand'],
  ['owed', 'You owe'], ['on_order', 'On order'], ['position', 'Position'],
];

export const column = (item, key) => item.history.map(row => row[key]);

export function turnView(title, {seat, items}, {onOrder, onRestart}) {
  const [status, reviews, news, ledger] = [h('dl.status', {'aria-live': 'polite'}), h('div.reviews'), h('ul.news'), h('div')];
  const progress = h('progress', {'aria-label': 'Periods played'});
  const charts = items.map(() => [figure(), figure()]);
  const form = h('form.desk.card', {onsubmit: event => {
    event.preventDefault();
    onOrder([...reviews.querySelectorAll('input')].map(input => input.valueAsNumber));
  }, onkeypress: toNextBox}, reviews, h('button.primary', {name: 'order'}, 'Place the order'));
  const element = h('div.game', {},
    h('header', {}, h('h1', {}, h('small', {}, title), `You are ${seat}`), status,
      h('button', {type: 'button', name: 'restart', onclick: onRestart}, 'Start again')),
    progress,
    h('div.left', {}, form,
      h('section.card.rules', {}, h('h2', {}, 'Since your last order'), news,
        h('h2', {}, 'The rules'), items.map(item => h('p', {}, items.length > 1 && h('b', {}, item.name + ': '), item.terms.join(' '))))),
    h('section.card.history', {'aria-label': 'Your history'}, charts.flat().map(chart => chart.element)),
    h('details.card', {}, h('summary', {}, 'Your books'), ledger));

  function show(game) {
    const {period} = game.turn;
    put(status, fact('period', 'Period', `${period} of ${game.periods}`), fact('cost', 'Your cost so far', money(game.cost.at(-1) ?? 0)));
    Object.assign(progress, {max: game.periods, value: period - 1});
    reconcile(reviews, game.turn.reviews, review => String(review.item), review => reviewForm(items[review.item], items.length > 1), drawReview);
    put(news, game.turn.news.length ? game.turn.news.map(e => h('li', {}, h('b', {}, e.period), e.text)) : h('li', {}, 'Nothing.'));
    news.scrollTop = news.scrollHeight;
    game.items.forEach((item, i) => drawHistory(charts[i], item, game));
    put(ledger, game.items.map(item => [items.length > 1 && h('h2', {}, item.name), books(item, game.cost)]));
    const input = reviews.querySelector('input');
    input.focus({preventScroll: true});
    input.select();
  }
  return {element, show};
}

// With several items, Enter must not send what the other boxes still hold from the last turn.
function toNextBox(event) {
  const next = event.key === 'Enter' && event.target.closest('.review')?.nextElementSibling?.querySelector('input');
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.select();
}

function reviewForm(item, named) {
  return h('div.review', {},
    named && h('h2', {}, item.name),
    h('dl.facts'),
    h('label', {}, h('span', {}, `Order ${item.name} from ${item.source}`),
      h('input', {type: 'number', inputmode: 'decimal', min: 0, max: 1e9, step: 'any', required: true, autocomplete: 'off'})));
}

function drawReview(element, review) {
  put(element.querySelector('dl'), sights.map(([key, label]) => fact(key, label, units(review[key]))));
  element.querySelector('[data-fact=position] dt').append(h('small', {}, 'on hand + on order − owed'));
  element.querySelector('[data-fact=owed] dt').append(h('small', {}, 'backlog and new orders'));
}

function drawHistory([orders, stock], item, game) {
  const of = game.items.length > 1 ? ` of ${item.name}` : '';
  const flows = [{name: 'Asked of you', style: 'grey', bars: true, values: column(item, 'asked')}, {name: 'You ordered', style: 0, values: column(item, 'ordered')}];
  const net = [{name: 'Net stock', style: 0, bars: true, values: column(item, 'net_stock')}];
  orders.show('Orders' + of, flows, overTime(flows, game.periods));
  stock.show(`Stock${of} at the close (below zero: backlog)`, net, overTime(net, game.periods));
}

function books(item, cost) {
  return table([
    ['Period', 'Arrived', 'Asked', 'Ordered', 'On hand', 'Backlog', 'On order', 'Cost so far'],
    ...item.history.map((row, i) => [i + 1, ...['arrived', 'asked', 'ordered', 'on_hand', 'backlog', 'on_order'].map(key => units(row[key])), money(cost[i])]).reverse(),
  ]);
}

// A finished game beside the policy's on the same demand, and the rest of the chain at last.

import {link} from './address.js';
import {figure, overTime} from './chart.js';
import {fact, h, table} from './dom.js';
import {money} from './format.js';
import {column} from './turn.js';

export function debriefView(title, game, {onRestart, onDownload}) {
  const {debrief, periods} = game;
  const seat = debrief.nodes.find(node => node.name === game.seat);
  const versus = (heading, yours, policys) => {
    const series = [{name: 'You', style: 0, values: yours}, {name: 'Policy', style: 1, dashed: true, values: policys}];
    return figure().show(heading, series, overTime(series, periods));
  };
  const of = item => game.items.length > 1 ? ` of ${item.name}` : '';

  return h('div.debrief', {},
    h('header', {}, h('h1', {}, h('small', {}, title), `How you did as ${game.seat}`),
      h('div.actions', {},
        h('button', {type: 'button', name: 'download', title: 'A scenario that replays your orders', onclick: onDownload}, 'Download'),
        h('a.button', {href: link('seat')}, 'Another seat'),
        h('button.primary', {type: 'button', name: 'restart', onclick: onRestart}, 'Play again'))),
    h('section.card.summary', {},
      h('dl.facts', {},
        fact('student', 'Your cost', money(seat.student.total)), fact('policy', 'The policy’s', money(seat.policy.total)),
        fact('chain-student', 'The chain, with you', money(debrief.chain.student.total)), fact('chain-policy', 'With the policy', money(debrief.chain.policy.total))),
      h('ul', {}, debrief.findings.map(text => h('li', {}, text)))),
    h('section.card.charts', {'aria-label': 'You and the policy'},
      game.items.map((item, i) => [
        versus('Orders' + of(item), column(item, 'ordered'), column(debrief.items[i], 'ordered')),
        versus('Net stock' + of(item), column(item, 'net_stock'), column(debrief.items[i], 'net_stock')),
      ]),
      versus('Cost so far', game.cost, debrief.cost)),
    h('section.card.chain', {}, h('h2', {}, 'What you could not see: orders along the chain'), h('div', {}, chainCharts(game))),
    h('section.card.payers', {}, h('h2', {}, 'Who paid'), table([
      ['Node', 'With you', 'With the policy'],
      ...[...debrief.nodes, {...debrief.chain, name: 'All'}].map(node => [node.name, money(node.student.total), money(node.policy.total)]),
    ])));
}

// chainCharts share a scale, so that any growth of the swings shows.
function chainCharts({debrief, periods, seat}) {
  const stages = [
    {name: 'Customers', style: 'grey', values: debrief.demand},
    ...debrief.nodes.filter(node => node.orders).map(({name, orders}) => ({name: name === seat ? `${name} (you)` : name, style: name === seat ? 0 : 'grey', values: orders})),
  ];
  const all = stages.flatMap(stage => stage.values);
  return stages.map(stage => figure().show(stage.name, [stage], overTime([{...stage, bars: true}], periods, all)));
}

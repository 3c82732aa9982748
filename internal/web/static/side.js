// One schedule's panel: its running costs, its network, and the orders that a supplier sees.

import {canvas, upToNow} from './chart.js';
import {fact, h, put, select} from './dom.js';
import {money, percent, units} from './format.js';
import {networkView} from './network.js';

const descriptions = [['Balanced', 'buyers take turns'], ['Synchronized', 'buyers order together']];
const elements = ['production', 'inventory', 'transport', 'ordering', 'shortage'];
const capitalised = word => word[0].toUpperCase() + word.slice(1);

export function sidePanel(index, {onSelect, onSupplier}) {
  const [name, gloss] = descriptions[index];
  const [badge, total, figures, holder, heading, seenNow] = [h('span.badge'), h('dl.total'), h('dl.figures'), h('div.holder'), h('span'), h('b')];
  const chart = canvas();
  const element = h(`section.side.card.style-${index}`, {'aria-label': `${name} ordering`},
    h('header', {}, badge, h('h2', {}, name, h('small', {}, gloss)), total),
    figures, holder,
    h('figure.orders', {}, h('figcaption', {}, heading, seenNow), chart.element));
  let network = null;
  let shape = '';
  let supplierShown = null;

  function draw(view, {step, supplier, selected}) {
    const side = view.sides[index];
    const newShape = JSON.stringify([view.network.nodes, view.network.lanes]);
    if (newShape !== shape) {
      [shape, network, supplierShown] = [newShape, networkView(view.network, onSelect), null];
      put(holder, network.element);
    }
    badge.textContent = side.label;
    element.dataset.schedule = side.schedule;
    drawFigures(view, step === view.network.steps.length - 1 ? side.closing : side.opening);
    drawOrders(view, step, supplier);
    return network.draw(view.network, side, view.period, step, selected);
  }

  function drawFigures(view, {costs, fill_rate: fillRate, setups}) {
    const arises = name => view.sides.some(side => side.final.costs[name] > 0);
    const largest = Math.max(...view.sides.map(side => side.final.costs.total));
    put(total, fact('total', view.period <= view.warmup ? `Counted from period ${view.warmup + 1}` : 'Cost so far', money(costs.total, largest)));
    put(figures,
      elements.filter(arises).map(name => fact(name, capitalised(name), money(costs[name], largest))),
      view.sides.some(side => side.final.setups > 0) && fact('setups', 'Setups', units(setups)),
      fact('fill_rate', 'Fill rate', percent(fillRate)));
  }

  function drawOrders(view, step, wanted) {
    const {nodes, tiers} = view.network;
    const suppliers = tiers.toReversed().flat().filter(node => view.sides[index].orders_seen[node]);
    const supplier = suppliers.find(node => nodes[node].name === wanted) ?? suppliers[0];
    chart.element.parentElement.hidden = supplier === undefined;
    if (supplier === undefined) return;
    if (supplierShown === null) {
      put(heading, 'Orders that ', select('Supplier', suppliers.map(node => [nodes[node].name, nodes[node].name]), '', onSupplier), ' sees');
    }
    heading.querySelector('select').value = supplierShown = nodes[supplier].name;
    const values = view.sides[index].orders_seen[supplier];
    const known = step >= nodes[supplier].sees_orders ? view.period : view.period - 1;
    seenNow.textContent = known === view.period ? `${units(values[known - 1])} this period` : '';
    chart.show(`Units ordered of ${nodes[supplier].name} in each period`,
      upToNow({values, alongside: view.sides[1 - index].orders_seen[supplier], style: index, now: view.period, known}));
  }
  return {element, draw};
}

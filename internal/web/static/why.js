// The panel that answers "Why?" with the server's explanations.

import {h, icon, put} from './dom.js';

export function whyPanel(onClose) {
  const body = h('div.answer', {'aria-live': 'polite', tabindex: 0});
  const close = h('button.plain', {type: 'button', 'aria-label': 'Close the explanation', onclick: onClose}, icon('close'));
  const subject = h('span.subject');
  const element = h('section.why.card', {}, h('header', {}, h('h2', {}, 'Why?'), subject, close), body);
  let shown = null;

  // show takes a choice from a side's network, or none.
  function show(view, sideIndex, choice) {
    const reasons = choice?.why.map(i => view.sides[sideIndex].reasons[i]);
    const content = JSON.stringify([sideIndex, choice?.title, reasons ?? null]);
    if (content === shown) return;
    shown = content;
    close.hidden = !choice;
    element.classList.toggle('open', Boolean(choice));
    put(subject, choice && [h(`span.badge.style-${sideIndex}`, {}, view.sides[sideIndex].label), h('span', {title: choice.title}, choice.title)]);
    put(body, !choice ? hint() : reasons.length ? reasons.map(reason => explanation(reason, view.period)) : h('p', {}, 'Nothing has happened here yet in this period.'));
    body.scrollTop = 0;
  }
  return {element, show};
}

function explanation(reason, period) {
  const worked = ['order', 'job'].includes(reason.kind) && reason.terms;
  return h('div.reason', {},
    reason.period > 0 && reason.period !== period && h('small', {}, `In period ${reason.period}`),
    h('p', {}, reason.text),
    worked && h('dl.terms', {}, reason.terms.map(term => h('div', {}, h('dt', {}, term.name), h('dd', {}, term.shown)))));
}

function hint() {
  const token = (kind, text) => h('li', {}, h(`span.token.${kind}`, {}, icon(kind)), text);
  return [
    h('p', {}, 'Select any order, job, shipment or node to see how it was decided.'),
    h('ul.key', {},
      token('order', 'An order, going up'),
      token('shipment', 'A shipment, coming down'),
      token('wait', 'Orders that must wait'),
      h('li', {}, h('span.job.running', {}, h('b', {}, 'run')), 'What a line made'),
      h('li', {}, h('span.job', {}, h('b', {}, 'job')), 'What it has queued')),
    h('p.keys', {}, h('kbd', {}, 'Space'), ' plays, ', h('kbd', {}, '←'), ' ', h('kbd', {}, '→'), ' move a period, and with ', h('kbd', {}, 'Shift'), ' a step.'),
  ];
}

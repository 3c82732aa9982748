// BO and SO side by side.

import {link, writeAddress} from './address.js';
import {fileLink, get, latest, showProblem} from './api.js';
import {h, put, rem, select} from './dom.js';
import {lastStep, player} from './player.js';
import {sidePanel} from './side.js';
import {sliderPanel} from './sliders.js';
import {whyPanel} from './why.js';

const sideKeys = ['bo', 'so'];

// fitToScreen shrinks the page, within reason, until a tall network needs no scrolling.
function fitToScreen() {
  const page = document.documentElement;
  page.style.removeProperty('--rems-high');
  if (page.scrollHeight > innerHeight) page.style.setProperty('--rems-high', Math.min(64, page.scrollHeight / rem() + 0.3));
}

export function watchPage({root, library, state, signal}) {
  let {scenario: name = library.watch, period = 1, step, why, supplier, ...settings} = state;
  const at = {period: Number(period), step: /^[0-7]$/.test(step) ? Number(step) : lastStep};
  const entry = library.scenarios.find(s => s.name === name);
  let view = null;
  let loaded = ''; // the query that view answers

  const refresh = latest(async () => {
    const asked = {...settings};
    const query = {...asked, name, period: at.period};
    if (JSON.stringify(query) !== loaded) view = await get('watch', query);
    loaded = JSON.stringify(query);
    if (signal.aborted) return;
    if (!root.firstChild) put(root, layout);
    sliders.update(view.sliders.filter(s => s.control !== 'seed'), control => settings[control] !== asked[control]);
    draw();
  }, error => {
    controls.pause();
    if (!signal.aborted) showProblem(error, h('a', {href: link('watch', {scenario: entry?.name})}, 'Start afresh'));
  });

  const change = apply => (...args) => {
    apply(...args);
    refresh();
  };
  const controls = player(at, refresh, signal);
  const sliders = sliderPanel(change((control, value) => settings[control] = value));
  const deselect = change(() => why = null);
  const answers = whyPanel(deselect);
  const sides = sideKeys.map((key, index) => sidePanel(index, {
    onSelect: async chosen => {
      controls.pause();
      why = why === `${key}.${chosen}` ? null : `${key}.${chosen}`;
      await refresh();
      root.querySelector('[aria-pressed=true]')?.scrollIntoView({block: 'nearest'}); // on a phone, the answer may cover it
    },
    onSupplier: change(chosen => supplier = chosen),
  }));
  addEventListener('keydown', event => event.key === 'Escape' && deselect(), {signal});

  const seed = () => view.sliders.find(s => s.control === 'seed');
  const reseed = h('button', {type: 'button', name: 'seed', onclick: change(() => settings.seed = seed().value % 999_999 + 1)}, 'New demand');
  const reset = h('button', {type: 'button', name: 'reset', onclick: change(() => settings = {})}, 'Reset');
  const download = h('a.button', {download: true, title: 'Download the scenario as it stands'}, 'Download');
  const scenarios = select('Scenario', library.scenarios.map(s => [s.name, s.title]), name, scenario => location.hash = link('watch', {scenario}));
  const [verdict, notes] = [h('p.verdict', {tabindex: -1}), h('div.notes')];
  // The class is asked first. The verdict waits for this button, the last period, or a slider.
  let revealed = false;
  const reveal = h('button', {type: 'button', name: 'reveal', onclick: () => {
    revealed = true;
    draw();
    verdict.focus();
  }}, 'Which costs less in the end?');
  const layout = h('div.watch', {},
    h('h1.unseen', {}, 'Balanced and synchronized ordering, side by side'),
    h('section.setup.card', {'aria-label': 'Scenario and sliders'}, scenarios, sliders.element, h('div.actions', {}, reseed, reset, download), reveal, verdict, notes),
    controls.element, sides.map(side => side.element), answers.element);

  let fitted = null;
  addEventListener('resize', fitToScreen, {signal});
  signal.addEventListener('abort', () => document.documentElement.style.removeProperty('--rems-high'));

  function draw() {
    const [chosenSide, chosenKey] = (why ?? '').split('.');
    const choices = sides.map((side, i) => side.draw(view, {step: at.step, supplier, selected: sideKeys[i] === chosenSide ? chosenKey : null}));
    const sideIndex = sideKeys.indexOf(chosenSide);
    answers.show(view, sideIndex, choices[sideIndex]?.get(chosenKey));
    controls.update(view);
    revealed ||= view.period === view.periods || Object.keys(settings).length > 0;
    [reveal.hidden, verdict.hidden, verdict.textContent] = [revealed, !revealed, view.verdict];
    put(notes, [entry.note, ...view.notes].filter(Boolean).map(note => h('p', {}, note.replaceAll('`', ''))));
    reseed.hidden = !view.random;
    if (fitted !== view.network.nodes.length) fitToScreen();
    fitted = view.network.nodes.length;
    download.href = fileLink('watch', {...settings, name});
    writeAddress('watch', {scenario: name, ...settings, period: at.period, step: at.step === lastStep ? null : at.step, supplier, why});
  }
  refresh();
}

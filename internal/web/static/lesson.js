// The list of lessons, and one lesson: predict, experiment, debrief.

import {link, writeAddress} from './address.js';
import {fileLink, get, latest, showProblem} from './api.js';
import {figure, grouped, overLevels} from './chart.js';
import {fact, h, put, table} from './dom.js';
import {percent, tick} from './format.js';
import {sliderPanel} from './sliders.js';

const stages = ['predict', 'experiment', 'debrief'];
const withMinus = text => text.replace(/(^| )-(?=\d)/g, '$1−');
const letter = choice => 'ABCDEF'[choice];

export function lessonsPage(page) {
  const {root, library, state} = page;
  const lesson = library.lessons.find(l => l.name === state.lesson);
  if (lesson) return lessonPage(page, lesson);
  if (state.lesson) showProblem(new Error(`This server has no lesson called ${state.lesson}.`));
  put(root, h('div.page', {},
    h('h1', {}, 'Lessons'),
    h('p.lead', {}, 'Each asks a question. Make a prediction, run the experiment, and see whether you were right.'),
    h('ol.lesson-list', {}, library.lessons.map((l, i) => h('li', {},
      h('a.card', {href: link('lessons', {lesson: l.name})}, h('span.number', {}, i + 1), h('h2', {}, l.title), h('p', {}, l.question)))))));
}

function lessonPage({root, library, state, signal}, lesson) {
  let {lesson: name, stage, choice, ...settings} = state;
  stage = stages.includes(stage) ? stage : stages[0];
  choice = lesson.choices[Number(choice)] === undefined ? null : Number(choice);
  let outcome = null;

  const remember = () => writeAddress('lessons', {lesson: name, stage, choice, ...settings});
  const refresh = latest(async () => {
    const asked = {...settings};
    outcome = await get('lesson', {...asked, name});
    if (signal.aborted) return;
    sliders.update(outcome.sliders, control => settings[control] !== asked[control]);
    drawOutcome();
    remember();
  }, error => signal.aborted || showProblem(error, h('a', {href: link('lessons', {lesson: name})}, 'Start afresh')));

  const sliders = sliderPanel((control, value) => {
    settings[control] = value;
    refresh();
  });
  const chart = figure();
  const [body, facts, numbers, paragraphs] = [h('div.stage', {tabindex: -1}), h('dl.facts'), h('div'), h('div.paragraphs')];
  const download = h('a.button', {download: true}, 'Download');
  const scenario = library.scenarios.find(s => s.name === 'lesson-' + name);
  const watch = scenario && h('a.button', {}, 'Watch it happen');
  const tabs = stages.map((s, i) => h('button', {type: 'button', name: s, onclick: () => show(s)}, h('b', {}, i + 1), s));
  const onward = (to, text) => h('button.primary', {type: 'button', name: 'next', onclick: () => {
    show(to);
    body.focus({preventScroll: true});
    (to === 'debrief' ? body.querySelector('.aside') : root).scrollIntoView({block: 'nearest'});
  }}, text);
  const bench = h('section.bench.card', {}, chart.element, sliders.element);
  const details = h('details.card', {}, h('summary', {}, 'The numbers'), numbers);

  function show(next) {
    stage = next;
    tabs.forEach(tab => tab.setAttribute('aria-current', tab.name === stage ? 'step' : 'false'));
    body.dataset.stage = stage;
    if (stage === 'predict') put(body, question(lesson, choice, chosen => {
      choice = chosen;
      remember();
    }, onward('experiment', 'Run the experiment')));
    else put(body, bench, stage === 'experiment' ? experiment() : debrief(), details);
    remember();
  }

  const experiment = () => h('section.aside.card', {},
    h('h2', {}, 'Try it'), h('p', {}, lesson.instructions), facts,
    h('div.actions', {}, watch, download, onward('debrief', 'Debrief')));

  function debrief() {
    const following = library.lessons[library.lessons.indexOf(lesson) + 1];
    return h('section.aside.card', {},
      verdict(lesson, choice), paragraphs, lesson.source && h('p.source', {}, lesson.source),
      h('div.actions', {}, watch, following ? h('a.button.primary', {href: link('lessons', {lesson: following.name})}, 'Next lesson')
        : h('a.button.primary', {href: link('seat')}, 'Take a seat')));
  }

  function drawOutcome() {
    drawChart(chart, outcome.chart);
    put(facts, outcome.facts.map(f => fact(f.figure, f.label, [h('span', {}, withMinus(f.shown)), f.note && h('small', {}, withMinus(f.note))])));
    put(numbers, table(outcome.table), h('p.source', {}, outcome.method));
    put(paragraphs, outcome.debrief.map(text => h('p', {}, text)));
    download.href = fileLink('lesson', {...settings, name});
    if (watch) watch.href = link('watch', {scenario: scenario.name, ...settings});
  }

  put(root, h('div.lesson', {},
    h('header', {}, h('h1', {}, lesson.title), h('div.tabs', {role: 'group', 'aria-label': 'Parts of the lesson'}, tabs)), body));
  show(stage);
  refresh();
}

function question(lesson, chosen, onChoose, onward) {
  return [
    h('section.question.card', {}, h('h2', {}, 'The question'), h('p', {}, lesson.question)),
    h('section.prediction.card', {},
      h('h2', {}, 'Your prediction'),
      h('fieldset', {}, h('legend', {}, lesson.prediction), lesson.choices.map((text, i) => h('label.choice', {},
        h('input.unseen', {type: 'radio', name: 'choice', value: i, checked: i === chosen, onchange: () => onChoose(i)}),
        h('b', {}, letter(i)), h('span', {}, text)))),
      h('div.actions', {}, onward)),
  ];
}

function verdict(lesson, choice) {
  const right = choice === lesson.answer;
  const opening = choice === null ? 'The answer' : right ? '✓ You were right' : `✗ You chose ${letter(choice)}. The answer`;
  return h(right ? 'div.mark.right' : 'div.mark', {},
    h('h2', {}, `${opening}${right ? ':' : ' is'} ${letter(lesson.answer)}`),
    h('p', {}, lesson.choices[lesson.answer], h('small', {}, 'With the sliders where they began.')));
}

function drawChart(view, chart) {
  const hasFormula = chart.series.some(s => s.formula);
  const series = chart.series.map(s => chart.levels ? {...s, marks: !s.formula, marksOnly: hasFormula && !s.formula, dashed: s.style === 1}
    : {...s, bars: true, style: ['grey', 0, 'hollow'][s.style]});
  view.show(chart.title, series, chart.levels ? overLevels(series, chart, chart.percent ? percent : tick) : grouped(series, chart.labels));
}

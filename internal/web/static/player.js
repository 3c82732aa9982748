// Play, pause, step and scrub: through the periods, and through the steps of one.

import {h, icon, put, select} from './dom.js';
import {paintRange} from './sliders.js';

const stepLabels = ['Arrive', 'Sell', 'Order', 'Schedule', 'Produce', 'Restock', 'RMP', 'Ship'];
export const lastStep = stepLabels.length - 1;
const speeds = {steps: 1100, normal: 1000, fast: 300}; // milliseconds

// player moves `at`, which is {period, step}, and calls onMove after each move.
export function player(at, onMove, signal) {
  let periods = at.period;
  let speed = 'normal';
  let timer = null;

  function go(period, step) {
    if (period < 1 || period > periods) return false;
    Object.assign(at, {period, step});
    drawPlace();
    onMove();
    return true;
  }
  const byPeriod = by => go(by > 0 && at.step < lastStep ? at.period : at.period + by, lastStep);
  const byStep = by => go(at.period + Math.floor((at.step + by) / stepLabels.length), (at.step + by + stepLabels.length) % stepLabels.length);

  function setPlaying(playing) {
    clearInterval(timer);
    timer = playing ? setInterval(() => (speed === 'steps' ? byStep(1) : byPeriod(1)) || setPlaying(false), speeds[speed]) : null;
    put(play, icon(playing ? 'pause' : 'play'));
    play.setAttribute('aria-label', playing ? 'Pause' : 'Play');
  }
  function toggle() {
    if (!timer && at.period === periods && at.step === lastStep) go(1, speed === 'steps' ? 0 : lastStep);
    setPlaying(!timer);
  }
  const byHand = move => (...args) => {
    setPlaying(false);
    move(...args);
  };

  const button = (name, label, move) => h('button.round', {type: 'button', name, 'aria-label': label, title: label, onclick: byHand(move)}, icon(name));
  const play = h('button.round.primary', {type: 'button', name: 'play', onclick: toggle});
  const place = h('span.period');
  const scrubber = h('input', {type: 'range', name: 'period', min: 1, 'aria-label': 'Period', oninput: byHand(event => go(Number(event.target.value), at.step))});
  const steps = stepLabels.map((label, step) => h('button', {type: 'button', onclick: byHand(() => go(at.period, step))},
    step > 0 && step < lastStep && h('b', {}, step), h('span', {}, label)));
  const stepName = h('span.step-name');
  const pace = select('Speed', [['steps', 'Step by step'], ['normal', 'Normal'], ['fast', 'Fast']], speed, chosen => {
    speed = chosen;
    setPlaying(Boolean(timer));
  });
  const element = h('section.player.card', {'aria-label': 'Player'},
    h('div.transport', {}, button('first', 'First period', () => go(1, lastStep)), button('back', 'Previous period', () => byPeriod(-1)),
      play, button('forward', 'Next period', () => byPeriod(1)), place, scrubber, pace),
    h('div.steps', {}, h('div', {role: 'group', 'aria-label': 'Steps of the period'}, steps), stepName));

  function drawPlace() {
    put(place, h('span', {}, 'Period '), h('b', {}, at.period), ` of ${periods}`);
    Object.assign(scrubber, {max: periods, value: at.period});
    paintRange(scrubber);
    steps.forEach((b, step) => {
      b.setAttribute('aria-current', step === at.step ? 'step' : 'false');
      b.classList.toggle('done', step < at.step);
    });
    stepName.textContent = steps[at.step].title;
  }

  addEventListener('keydown', event => {
    const by = {ArrowLeft: -1, ArrowRight: 1}[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || event.target.matches('select')) return;
    if (by && (event.shiftKey || !event.target.matches('input'))) byHand(event.shiftKey ? byStep : byPeriod)(by);
    else if (event.key === ' ' && !event.target.matches('button')) toggle();
    else return;
    event.preventDefault();
  }, {signal});
  signal.addEventListener('abort', () => clearInterval(timer));
  setPlaying(false);

  return {element, pause: () => setPlaying(false), update(view) {
    periods = view.periods;
    steps.forEach((b, step) => b.title = b.ariaLabel = view.network.steps[step]);
    drawPlace();
  }};
}

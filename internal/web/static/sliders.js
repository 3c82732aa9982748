import {h, reconcile} from './dom.js';

// sliderPanel shows the server's sliders. Its update leaves alone any that has moved since the server was asked.
export function sliderPanel(onMove) {
  const element = h('div.sliders', {role: 'group', 'aria-label': 'Sliders'});
  const create = ({control, label}) => h('label.slider', {},
    h('span', {}, label), h('b', {'aria-hidden': 'true'}),
    h('input', {type: 'range', name: control, oninput: ({target}) => {
      paintRange(target);
      onMove(control, target.value);
    }}));

  function update(sliders, hasMovedSince) {
    reconcile(element, sliders, slider => slider.control, create, (label, slider) => {
      const input = label.querySelector('input');
      label.querySelector('b').textContent = slider.shown;
      input.setAttribute('aria-valuetext', slider.shown);
      if (!hasMovedSince(slider.control)) Object.assign(input, {min: slider.min, max: slider.max, step: slider.step, value: slider.value});
      paintRange(input);
    });
  }
  return {element, update};
}

export function paintRange(input) {
  input.style.setProperty('--filled', (input.value - input.min) / (input.max - input.min || 1));
}

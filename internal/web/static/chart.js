// Charts are drawn at their size on the screen, so that their text is the page's own.
// Series differ in mark and dash as well as in colour.

import {h, put, rem, svg, whenResized} from './dom.js';
import {tick} from './format.js';

// canvas returns an element, and a function that gives it a new drawing: draw(width, height) returns SVG elements.
export function canvas() {
  const element = h('div.canvas', {role: 'img'});
  let drawing = null;
  const redraw = () => {
    const {clientWidth: width, clientHeight: height} = element;
    if (drawing && width > 0) put(element, svg('svg', {viewBox: `0 0 ${width} ${height}`}, drawing(width, height)));
  };
  whenResized(element, redraw);
  return {element, show(label, draw) {
    element.setAttribute('aria-label', label);
    drawing = draw;
    redraw();
  }};
}

// figure is a canvas under a title and a legend.
export function figure() {
  const picture = canvas();
  const caption = h('figcaption');
  const element = h('figure.chart', {}, caption, picture.element);
  return {element, show(title, series, draw) {
    put(caption, h('b', {}, title), series.length > 1 && h('span.legend', {}, series.map(key)));
    picture.show(`${title}: ${series.map(s => s.name).join(', ')}`, draw);
    return element;
  }};
}

function key(series) {
  const sample = series.bars ? bar(series, 6, 1, 16, 12) : [line(series, [[0, 7], [28, 7]]), mark(series, 14, 7, 4.5)];
  return h('span', {}, svg('svg', {viewBox: '0 0 28 14', 'aria-hidden': 'true'}, sample), series.name);
}

const classOf = series => `style-${series.style}` + (series.dashed ? ' dashed' : '');

function line(series, points) {
  return !series.marksOnly && svg('polyline', {class: classOf(series), points: points.join(' ')});
}

function mark(series, x, y, r) {
  if (!series.marks) return null;
  const shared = {class: `mark style-${series.style}`};
  if (series.style % 2 === 0) return svg('circle', {...shared, cx: x, cy: y, r});
  return svg('rect', {...shared, x: x - 0.9 * r, y: y - 0.9 * r, width: 1.8 * r, height: 1.8 * r});
}

function bar(series, x, y, width, height) {
  return svg('rect', {class: `bar style-${series.style}`, x, y, width, height, rx: Math.min(2, width / 4)});
}

// roundTicks returns about count round numbers between low and high.
function roundTicks(low, high, count, whole = false) {
  const rough = (high - low || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(whole ? 1 : 0, [1, 2, 5, 10].find(m => m * power >= 0.8 * rough) * power);
  const first = Math.ceil(low / step - 1e-9);
  const last = Math.floor(high / step + 1e-9);
  return Array.from({length: last - first + 1}, (_, i) => (first + i) * step);
}

// span returns the ends of an axis for some values. Only a line chart whose values are all far from zero leaves zero out.
function span(values, mayLeaveZero) {
  const known = values.filter(value => value !== null);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const margin = 0.15 * (most - least);
  if (mayLeaveZero && margin > 1e-3 * most && least > 0.25 * most) return [least - margin, most + margin / 3];
  const low = Math.min(0, least);
  return [low, most > 0 || low < 0 ? Math.max(0, 1.04 * most) : 10];
}

// plot lays out an upright axis for the values, and returns its grid and scales.
function plot(width, height, values, {format = tick, xTitle, headroom = 0.4, mayLeaveZero = false}) {
  const unit = rem();
  const [low, high] = span(values, mayLeaveZero);
  const bottom = height - (xTitle ? 3 : 1.4) * unit;
  const ticks = roundTicks(low, high, Math.max(2.5, bottom / unit / 2.8));
  const left = (0.7 + 0.5 * Math.max(...ticks.map(t => format(t, high).length))) * unit;
  const right = width - 0.8 * unit;
  const y = value => bottom - (value - low) / (high - low) * (bottom - headroom * unit);
  const grid = ticks.map(t => [
    svg('line', {class: t === 0 ? 'zero' : 'grid', x1: left, x2: right, y1: y(t), y2: y(t)}),
    svg('text.upright', {x: left - 0.4 * unit, y: y(t)}, format(t, high)),
  ]);
  const title = xTitle && svg('text.title', {x: (left + right) / 2, y: height - 0.3 * unit}, xTitle);
  const label = (x, text) => svg('text', {x, y: bottom + 1.2 * unit}, text);
  return {unit, left, right, bottom, y, label, axes: [grid, title]};
}

function periodLabels({unit, left, right, label}, periods, x) {
  const ticks = roundTicks(0, periods, (right - left) / unit / 5, true).filter(t => t > 1 && t <= periods);
  return [1, ...ticks].map(period => label(x(period), period));
}

// overTime draws series whose values are for periods 1, 2 and so on. The scale also holds the values in `alongside`.
export function overTime(series, periods, alongside = []) {
  return (width, height) => {
    const p = plot(width, height, [...series.flatMap(s => s.values), ...alongside], {});
    const slot = (p.right - p.left) / periods;
    const x = period => p.left + (period - 0.5) * slot;
    const drawn = series.map(s => {
      const points = s.values.map((value, i) => [x(i + 1), p.y(value)]);
      if (s.bars) return points.map(([at, top]) => bar(s, at - 0.4 * slot, Math.min(top, p.y(0)), 0.8 * slot, Math.abs(p.y(0) - top)));
      return [line(s, points), points.length === 1 && mark({...s, marks: true}, ...points[0], 0.2 * p.unit)];
    });
    return [p.axes, periodLabels(p, periods, x), drawn];
  };
}

// upToNow draws a bar for each period, faint for those after `known`, with period `now` picked out.
export function upToNow({values, alongside, style, now, known}) {
  return (width, height) => {
    const p = plot(width, height, [...values, ...alongside], {});
    const slot = (p.right - p.left) / values.length;
    const x = period => p.left + (period - 0.5) * slot;
    const bars = values.map((value, i) => value > 0 && bar({style}, x(i + 1) - 0.4 * slot, p.y(value), 0.8 * slot, p.bottom - p.y(value)));
    const band = svg('rect.now', {x: x(now) - slot / 2 - 1, y: 0, width: slot + 2, height: p.bottom + 3, rx: 2});
    return [band, p.axes, periodLabels(p, values.length, x), bars.slice(0, known), svg('g.future', {}, bars.slice(known))];
  };
}

// overLevels draws series against the places of a slider, with the current one picked out.
export function overLevels(series, {levels, labels, current, axis}, format) {
  return (width, height) => {
    const p = plot(width, height, series.flatMap(s => s.values), {format, xTitle: axis, mayLeaveZero: true});
    const inset = 1.2 * p.unit;
    const x = i => p.left + inset + (levels[i] - levels[0]) / (levels.at(-1) - levels[0] || 1) * (p.right - p.left - 2 * inset);
    const labelled = [current];
    levels.forEach((_, i) => labelled.every(j => Math.abs(x(i) - x(j)) > (0.5 + 0.5 * labels[i].length) * p.unit) && labelled.push(i));
    const points = s => s.values.flatMap((value, i) => value === null ? [] : [[x(i), p.y(value)]]);
    return [
      svg('rect.now', {x: x(current) - 0.8 * p.unit, y: 0, width: 1.6 * p.unit, height: p.bottom, rx: 4}),
      p.axes, labelled.map(i => p.label(x(i), labels[i])),
      series.map(s => line(s, points(s))),
      series.map(s => points(s).map(point => mark(s, ...point, 0.36 * p.unit))),
    ];
  };
}

// grouped draws a bar of each series for each label, under its value where there is room.
export function grouped(series, labels) {
  return (width, height) => {
    const p = plot(width, height, series.flatMap(s => s.values), {headroom: 1.2});
    const slot = (p.right - p.left) / labels.length;
    const thick = 0.84 * slot / series.length;
    return [p.axes, labels.map((label, i) => [
      p.label(p.left + (i + 0.5) * slot, label),
      series.map((s, n) => {
        const x = p.left + (i + 0.08) * slot + n * thick;
        const top = p.y(s.values[i]);
        return [
          bar(s, x + 1.5, top, thick - 3, p.bottom - top),
          thick > 2.6 * p.unit && svg('text.value', {x: x + thick / 2, y: top - 0.35 * p.unit}, tick(Math.round(s.values[i]))),
        ];
      }),
    ])];
  };
}

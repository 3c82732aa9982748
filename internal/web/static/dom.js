// Elements are built from nodes and never from markup, so a name is always text.

export function h(tag, properties, ...children) {
  const [name, ...classes] = tag.split('.');
  return fill(document.createElement(name), classes, properties, children);
}

export function svg(tag, properties, ...children) {
  const [name, ...classes] = tag.split('.');
  return fill(document.createElementNS('http://www.w3.org/2000/svg', name), classes, properties, children);
}

function fill(element, classes, properties, children) {
  if (classes.length) element.classList.add(...classes);
  for (const [key, value] of Object.entries(properties ?? {})) {
    if (key.startsWith('on')) element.addEventListener(key.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(key, value === true ? '' : value);
  }
  return put(element, children);
}

// put replaces an element's children. Lists are flattened, and false and null left out.
export function put(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child !== false && child != null && child !== ''));
  return element;
}

// reconcile makes a parent hold an element for each item, and keeps those that it has, along with their focus.
export function reconcile(parent, items, keyOf, create, update) {
  const keys = items.map(keyOf);
  for (const child of [...parent.children]) if (!keys.includes(child.dataset.key)) child.remove();
  items.forEach((item, i) => {
    const element = [...parent.children].find(child => child.dataset.key === keys[i]) ?? create(item);
    element.dataset.key = keys[i];
    if (parent.children[i] !== element) parent.insertBefore(element, parent.children[i] ?? null);
    update(element, item);
  });
}

const shapes = {
  order: 'M8 2l5.5 6H10v6H6V8H2.5z',
  shipment: 'M0 3h10v2h3l3 3.5V12h-1.2a2.3 2.3 0 1 1-4.6 0H6.3a2.3 2.3 0 1 1-4.6 0H0zM10.5 6.3v2.2h3.8l-1.9-2.2z',
  wait: 'M3 1h10v3L9.5 8l3.5 4v3H3v-3l3.5-4L3 4z',
  play: 'M4 2l10 6-10 6z',
  pause: 'M3 2h3.5v12H3zM9.5 2H13v12H9.5z',
  first: 'M2 2h2.5v12H2zM14 2v12L5 8z',
  back: 'M10.5 1.5l1.8 1.8L7.6 8l4.7 4.7-1.8 1.8L4 8z',
  forward: 'M5.5 1.5L3.7 3.3 8.4 8l-4.7 4.7 1.8 1.8L12 8z',
  close: 'M3.5 2L8 6.5 12.5 2 14 3.5 9.5 8l4.5 4.5-1.5 1.5L8 9.5 3.5 14 2 12.5 6.5 8 2 3.5z',
};

export function icon(name) {
  return svg('svg.icon', {viewBox: '0 0 16 16', 'aria-hidden': 'true'}, svg('path', {d: shapes[name], 'fill-rule': 'evenodd'}));
}

// table takes its heading as the first row, and each row's first cell as that row's heading.
export function table([heading, ...rows]) {
  return h('div.scroll', {tabindex: 0}, h('table', {},
    h('thead', {}, h('tr', {}, heading.map(cell => h('th', {scope: 'col'}, cell)))),
    h('tbody', {}, rows.map(([first, ...rest]) => h('tr', {}, h('th', {scope: 'row'}, first), rest.map(cell => h('td', {}, cell)))))));
}

export function fact(name, label, value) {
  return h('div.fact', {'data-fact': name}, h('dt', {}, label), h('dd', {}, value));
}

export function select(label, options, chosen, onChoose) {
  return h('select', {'aria-label': label, onchange: event => onChoose(event.target.value)},
    options.map(([value, text]) => h('option', {value, selected: value === chosen}, text)));
}

// whenResized calls draw at each change in an element's size.
export function whenResized(element, draw) {
  new ResizeObserver(() => element.clientWidth > 0 && draw()).observe(element);
}

export const isNarrow = () => matchMedia('(max-width: 900px)').matches;

export function rem() {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}

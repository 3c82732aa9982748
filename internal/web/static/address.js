// The address holds the state, as #page?key=value. A key that a page does not claim is the setting of a slider.

// Browsers limit how often the address may change, and a dragged slider would pass that limit.
const pause = 350;
let waiting = null;
let resting = false;
let lastSeen = null;

export function readAddress() {
  [waiting, lastSeen] = [null, location.hash];
  const [, page, query] = location.hash.match(/^#?([^?]*)\??(.*)$/s);
  return {page: page || 'watch', state: Object.fromEntries(new URLSearchParams(query))};
}

export function queryOf(state) {
  const given = Object.entries(state).filter(([, value]) => value != null && value !== '');
  return new URLSearchParams(given).toString().replaceAll('%2C', ',');
}

export function link(page, state = {}) {
  const query = queryOf(state);
  return '#' + page + (query && '?' + query);
}

export function writeAddress(page, state) {
  waiting = link(page, state);
  if (!resting) flushAddress();
}

export function flushAddress() {
  resting = waiting !== null && location.hash === lastSeen; // or else the reader has just followed a link
  if (!resting) return;
  history.replaceState(null, '', waiting);
  [waiting, lastSeen] = [null, location.hash];
  setTimeout(flushAddress, pause);
}

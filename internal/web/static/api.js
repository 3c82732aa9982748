import {queryOf} from './address.js';
import {h, put} from './dom.js';

async function send(path, options) {
  let response;
  try {
    response = await fetch('api/' + path, options);
  } catch {
    throw new Error('The server does not answer. Is scsim serve still running?');
  }
  if (!response.ok) throw new Error(await response.text());
  return response;
}

const posting = body => ({method: 'POST', headers: {'Content-Type': 'application/json'}, body: JSON.stringify(body)});

export const get = async (path, query = {}) => (await send(`${path}?${queryOf(query)}`)).json();
export const post = async (path, body) => (await send(path, posting(body))).json();
export const fileLink = (path, query) => `api/${path}/file?${queryOf(query)}`;

export async function postForFile(path, body, name) {
  const href = URL.createObjectURL(await (await send(path + '/file', posting(body))).blob());
  h('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// latest returns a function that runs load, one call at a time. Calls that come meanwhile become a single
// one after it, so a dragged slider draws as often as it can and never falls behind.
export function latest(load, onFailure) {
  const main = document.querySelector('main');
  let running = false;
  let again = false;
  return async () => {
    again = true;
    if (running) return;
    running = true;
    main.setAttribute('aria-busy', 'true');
    while (again) {
      again = false;
      try {
        await load();
        showProblem(null);
      } catch (error) {
        onFailure(error);
      }
    }
    running = false;
    main.removeAttribute('aria-busy');
  };
}

export function showProblem(error, remedy) {
  const box = document.getElementById('problem');
  box.hidden = !error;
  put(box, error && [h('span', {}, error.message.trim()), remedy]);
}

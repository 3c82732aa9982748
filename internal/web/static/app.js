import {flushAddress, readAddress} from './address.js';
import {get, showProblem} from './api.js';
import {h, put} from './dom.js';
import {seatPage} from './game.js';
import {lessonsPage} from './lesson.js';
import {watchPage} from './watch.js';

// A page draws itself into its root. The signal tells it when the reader has left.
const pages = new Map([['watch', watchPage], ['lessons', lessonsPage], ['seat', seatPage]]);
const main = document.querySelector('main');
let leaving = new AbortController();

function open(library) {
  leaving.abort();
  leaving = new AbortController();
  const {page, state} = readAddress();
  for (const tab of document.querySelectorAll('[data-page]')) {
    tab.setAttribute('aria-current', tab.dataset.page === page ? 'page' : 'false');
    if (tab.dataset.page === page) document.title = `${tab.textContent} · scsim classroom`;
  }
  showProblem(null);
  const root = h('div');
  put(main, root);
  scrollTo(0, 0);
  if (pages.has(page)) pages.get(page)({root, library, state, signal: leaving.signal});
  else showProblem(new Error('There is no such page.'), h('a', {href: '#watch'}, 'Go to the first'));
}

// Away from localhost a page without HTTPS has no clipboard, so the link is offered to copy by hand.
async function copyLink(button, room) {
  flushAddress();
  const local = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  const address = local && room ? room + location.hash : location.href;
  try {
    await navigator.clipboard.writeText(address);
    button.textContent = local && !room ? 'Copied, for this machine only' : 'Copied';
    setTimeout(() => button.textContent = 'Copy link', 2500);
  } catch {
    prompt('Copy this link:', address);
  }
}

try {
  const library = await get('library');
  document.getElementById('copy-link').addEventListener('click', ({target}) => copyLink(target, library.room));
  addEventListener('hashchange', () => {
    main.focus({preventScroll: true});
    open(library);
  });
  open(library);
} catch (error) {
  showProblem(error);
}

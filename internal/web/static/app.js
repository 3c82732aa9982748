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
async function copyLink({target: button}) {
  flushAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    button.textContent = 'Copied';
    setTimeout(() => button.textContent = 'Copy link', 1500);
  } catch {
    prompt('Copy this link:', location.href);
  }
}

document.getElementById('copy-link').addEventListener('click', copyLink);
try {
  const library = await get('library');
  addEventListener('hashchange', () => {
    main.focus({preventScroll: true});
    open(library);
  });
  open(library);
} catch (error) {
  showProblem(error);
}

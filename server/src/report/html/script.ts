// What runs in the page. It holds nothing of the report, and the page can be read without it.
export const SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

if (typeof acquireVsCodeApi === 'function') {
  const editor = acquireVsCodeApi();
  for (const place of all('[data-path]')) {
    place.setAttribute('role', 'link');
    place.setAttribute('tabindex', '0');
  }
  const open = ({ target }) => {
    const place = target.closest('[data-path]');
    if (!place) return;
    const { path, line, column, side } = place.dataset;
    editor.postMessage({ type: 'open', path, line: Number(line), column: Number(column), ...(side && { side }) });
  };
  addEventListener('click', open);
  addEventListener('keydown', (event) => event.key === 'Enter' && open(event));
}

const filter = document.querySelector('.filter');
if (filter) {
  const [text, kind, toggle, count] = ['text', 'kind', 'toggle', 'count'].map((id) => document.getElementById(id));
  const breaks = all('.break').map((element) => ({
    element,
    words: all('[data-search]', element).map((part) => part.textContent).join(' ').toLowerCase(),
  }));
  const shown = () => all('.break:not([hidden])');
  const nameToggle = () => (toggle.textContent = shown().every(({ open }) => open) ? 'Close all' : 'Open all');
  const apply = () => {
    const wanted = text.value.toLowerCase().split(/\\s+/);
    for (const { element, words } of breaks)
      element.hidden = !(['', element.dataset.kind].includes(kind.value) && wanted.every((word) => words.includes(word)));
    for (const group of all('.group')) group.hidden = !group.querySelector('.break:not([hidden])');
    count.textContent = shown().length + ' of ' + breaks.length + ' shown';
    nameToggle();
  };
  filter.addEventListener('input', apply);
  toggle.addEventListener('click', () => {
    const open = toggle.textContent === 'Open all';
    for (const element of shown()) element.open = open;
    nameToggle();
  });
  addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === text || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    text.focus();
  });
  filter.hidden = false;
  apply();
}
`;

import { go } from '../address.js';
import type { Parameters, Status } from '../shared/catalog.js';
import { byId, setText } from './dom.js';

const NARROW = '(max-width: 52rem)';

const form = (): HTMLFormElement => byId('options');
const fields = (): HTMLInputElement[] => [...form().querySelectorAll<HTMLInputElement>('[name]')];

/** The parameters that the form has. */
export function chosenParameters(): Parameters {
  const entries = [...new FormData(form())].map(([name, value]) => [name, `${value}`.trim()]);
  return Object.fromEntries(entries.filter(([, value]) => value !== ''));
}

/** Puts parameters into the form. */
export function showParameters(parameters: Parameters): void {
  for (const field of fields()) {
    if (field.type === 'checkbox') field.checked = field.name in parameters;
    else field.value = parameters[field.name] ?? '';
  }
  const count = Object.keys(parameters).length;
  setText(byId('filter-count'), count > 0 ? `(${count} set)` : '');
  byId('clear').hidden = count === 0;
}

/** Shows the filters or the edits. */
export function showFieldsFor(kind: Status['kind'] | undefined): void {
  for (const group of form().querySelectorAll<HTMLFieldSetElement>('[data-kind]'))
    group.hidden = group.disabled = group.dataset.kind !== kind;
  form().dataset.shown = kind ?? '';
}

/** Makes the form change the view. `onSubmit` hears of it first, also if the parameters stay the same. */
export function watchFilters(onSubmit: () => void): void {
  const apply = (parameters: Parameters): void => {
    onSubmit();
    go({ parameters, page: 1, hit: 0 });
  };
  form().addEventListener('submit', (event) => {
    event.preventDefault();
    apply(chosenParameters());
  });
  byId('clear').addEventListener('click', () => {
    form().querySelector<HTMLElement>('[type=submit]')?.focus();
    apply({});
  });
  // On a phone the fields would fill the first screen.
  const narrow = matchMedia(NARROW);
  const fold = (): void => {
    byId<HTMLDetailsElement>('filters').open = !narrow.matches;
  };
  narrow.addEventListener('change', fold);
  fold();
}

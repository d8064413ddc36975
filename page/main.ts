/** The page: the address holds the options, the form edits them, and a worker builds the design. */
import { addressOf, optionsAt } from './address.js';
import { byId } from './elements.js';
import { Form } from './form.js';
import type { Reply, TypedOptions } from './messages.js';
import { hideResult, showResult } from './result.js';

const HEADLINE: TypedOptions = { m: '8', arch: 'auto' };

const form = new Form(byId('options'));
const [cancel, bar] = [byId<HTMLButtonElement>('cancel'), byId<HTMLProgressElement>('progress')];
const workerSource = URL.createObjectURL(
  new Blob([JSON.parse(byId('worker').textContent) as string], { type: 'text/javascript' }),
);

let worker: Worker | undefined;

function stop(status: string, error = ''): void {
  worker?.terminate();
  worker = undefined;
  if (document.activeElement === cancel) byId('generate').focus();
  cancel.hidden = bar.hidden = true;
  byId('status').textContent = status;
  byId('error').textContent = error;
}

function receive(reply: Reply): void {
  if ('error' in reply) return stop('', reply.error);
  if ('result' in reply) {
    stop(`Made ${reply.result.report.module}.`);
    return showResult(reply.result);
  }
  const { task, done, total } = reply.progress;
  byId('status').textContent = `${task}…`;
  // A step of one piece has no fraction to show.
  if (total > 1) bar.value = done / total;
  else bar.removeAttribute('value');
}

function build(options: TypedOptions): void {
  stop('starting…');
  hideResult();
  bar.removeAttribute('value');
  cancel.hidden = bar.hidden = false;
  const own = (worker = new Worker(workerSource));
  own.onmessage = ({ data }: MessageEvent<Reply>) => own === worker && receive(data);
  own.onerror = ({ message }) =>
    stop('', `the generator stopped: ${message ?? 'the browser gave no cause'}; try the command line`);
  own.postMessage(options);
}

function followAddress(): void {
  const options = location.hash.length > 1 ? optionsAt(location.hash) : HEADLINE;
  form.options = options;
  build(options);
}

byId('form').addEventListener('submit', (event) => {
  event.preventDefault();
  const { options } = form;
  if (addressOf(options) !== location.hash) history.pushState(null, '', addressOf(options));
  build(options);
  // On a phone the result is below the form.
  if (byId('output').offsetLeft === byId('form').offsetLeft) byId('output').scrollIntoView();
});
cancel.addEventListener('click', () => stop('Cancelled.'));
byId('copy').addEventListener('click', () => {
  getSelection()?.selectAllChildren(byId('command'));
  void navigator.clipboard?.writeText(byId('command').textContent).then(
    () => (byId('copy').textContent = 'Copied'),
    () => undefined,
  );
});
addEventListener('hashchange', followAddress);
followAddress();

import { FILTERS } from '../../page/shared/catalog.js';
import { startBrowsing } from '../../service/browse/server.js';
import { addExamples, type DefineCommand } from '../command.js';
import { addMessageFlags, addOptionFlags, libraryOptions } from '../flags.js';
import { explainBusyPort, firstSignal, numberParser } from '../listening.js';
import { messages } from '../messages.js';

export const define: DefineCommand = (command) => {
  command
    .argument('<FILE>', 'A report or a file of alignments, plain or compressed')
    .option('--port <N>', 'Port to listen on (default: a free one)', numberParser('port', 'integer', 65535))
    .option('--save-index', 'Also write FILE.asi, so that the file opens at once the next time');
  addMessageFlags(command);
  addOptionFlags(command, ['from', 'inputFields', 'program', 'sizes', ...FILTERS, 'tempDir', 'threads']);
  addExamples(command, [
    'alignstream browse run.xml',
    'alignstream browse run.tsv --max-evalue 1e-10',
    'alignstream browse family.sto',
    'ssh -t -L 8123:127.0.0.1:8123 cluster alignstream browse run.xml --port 8123',
  ]);
  command.action(async (file: string, flags: { port?: number; saveIndex?: boolean }) => {
    const { port, saveIndex } = flags;
    const options = { ...libraryOptions(flags), port, saveIndex, onWarning: messages.warning.bind(messages) };
    const browsing = await startBrowsing(file, options).catch(explainBusyPort(port));
    const stopped = firstSignal();
    process.stdout.write(`${browsing.url}\n`);
    if (!messages.quiet && !messages.json) {
      const tunnel = `ssh -L ${browsing.port}:127.0.0.1:${browsing.port} THIS-MACHINE`;
      process.stderr.write(
        `Open this address in a browser. Ctrl-C stops.\nFrom another machine, first run: ${tunnel}\n`,
      );
    }
    await stopped;
    await browsing.close();
  });
};

import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import type { ServerOptions } from '../../service/server.js';
import { DEFAULT_LIMITS, LONGEST_TIMEOUT, type ServiceLimits, type ServiceOptions } from '../../service/settings.js';
import { flagOf } from '../../streams/options/definitions.js';
import { addExamples, type DefineCommand } from '../command.js';
import { explainBusyPort, firstSignal, numberParser } from '../listening.js';

const LIMITS: Record<
  Exclude<keyof ServiceOptions, 'token' | 'spoolDir' | 'cors'>,
  [value: string, description: string]
> = {
  maxJobs: ['N', 'Requests that convert at once; more get 503'],
  maxBodySize: ['BYTES', 'Largest body, as sent'],
  maxInputSize: ['BYTES', 'Largest body once decompressed'],
  maxSpoolSize: ['BYTES', 'Disk space for one reply that its client has not yet read'],
  maxJobMemory: ['BYTES', 'Memory of one job'],
  maxLineLength: ['BYTES', "Longest line (default: about a quarter of a job's heap)"],
  maxRecordSize: ['BYTES', "Largest record held in memory (default: about half of a job's heap)"],
  idleTimeout: ['SECONDS', 'Time after which a client that neither sends nor reads is dropped'],
};

const LOG_LEVELS = ['error', 'warn', 'info', 'debug', 'silent'];

export const define: DefineCommand = (command) => {
  addAddressFlags(command);
  addLimitFlags(command);
  addExamples(command, [
    'alignstream serve',
    "curl -T run.xml.gz -X POST 'http://127.0.0.1:8080/v1/convert?to=tsv&maxEvalue=1e-10'",
    'curl -F to=csv -F file=@run.xml http://127.0.0.1:8080/v1/convert',
    'alignstream serve --host 0.0.0.0 --token-file /etc/alignstream/token',
  ]);
  command.action(serve);
};

function addAddressFlags(command: Command): void {
  const port = numberParser('port', 'integer', 65535);
  command
    .option('--host <ADDRESS>', 'Address to listen on; any but loopback needs a token', '127.0.0.1')
    .option('--port <N>', 'Port to listen on; 0 takes a free one', port, 8080)
    .option('--token <TOKEN>', 'Bearer token that requests must carry (default: $ALIGNSTREAM_TOKEN)')
    .addOption(command.createOption('--token-file <FILE>', 'Read the token from a file').conflicts('token'))
    .addOption(command.createOption('--no-auth', 'Ask for no token, on any address').conflicts(['token', 'tokenFile']))
    .option(
      '--cors <ORIGIN>',
      'Let the pages of this site call it, such as https://example.org; can be repeated',
      added,
    )
    .addOption(
      command
        .createOption('--log-level <LEVEL>', 'Log only messages of this level or above')
        .choices(LOG_LEVELS)
        .default('info'),
    );
}

function added(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function addLimitFlags(command: Command): void {
  command.optionsGroup('Limits (a size can be written as 500e6):');
  for (const [name, [value, description]] of Object.entries(LIMITS)) {
    const fallback = DEFAULT_LIMITS[name as keyof ServiceLimits];
    command.option(`${flagOf({ name })} <${value}>`, description, numberParser(name, 'number'), fallback);
  }
  const seconds = numberParser('shutdownTimeout', 'number', LONGEST_TIMEOUT);
  command
    .option('--shutdown-timeout <SECONDS>', 'Time that running requests get after SIGTERM', seconds, 25)
    .option('--spool-dir <FOLDER>', 'Where replies wait (default: the temporary folder)');
}

async function serve({ tokenFile, ...flags }: ServerOptions & { tokenFile?: string }): Promise<void> {
  const given = tokenFile === undefined ? flags.token : readFileSync(tokenFile, 'utf8').trim();
  const token = flags.auth ? (given ?? process.env.ALIGNSTREAM_TOKEN) : undefined;
  const { startServer } = await import('../../service/server.js');
  const server = await startServer({ ...flags, token }).catch(explainBusyPort(flags.port));
  const stopped = firstSignal();
  process.stdout.write(`alignstream is listening on ${server.url}\n`);
  await stopped;
  await server.close();
}

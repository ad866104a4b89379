import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileUri, theoryName } from '../../workspace/files/uris';
import { WebSite } from '../../workspace/publishing/site';
import type { PageJob } from '../../workspace/publishing/site-theory';
import { readsStandardInput } from './inputs';
import { type Invocation, UsageError } from './options';
import { PageComposer, type PageReport } from './page-composer';
import { deferSignals } from './replace-file';
import { SiteFolder } from './site-folder';
import { readDocumentFiles, readTheories } from './site-inputs';
import { reportSymbolProblems, settingsOf } from './surroundings';
import { causeOf, ExitCode } from './terminal';
import { checkJobsOption, type Runner, Thread, threadCount } from './thread';
import { isFolder } from './walk';

/** The scripts, styles and fonts of every site. */
const ASSETS = join(__dirname, 'page');

export async function html(given: Invocation): Promise<void> {
  const { options, terminal } = given;
  if (readsStandardInput(given)) throw new UsageError('html needs a theory, a ROOT file or a folder');
  if (!options.out) throw new UsageError('html needs --out DIR');
  checkJobsOption(options);
  // A ROOT file stands for its folder.
  const operands = given.operands.map((path) =>
    basename(path) === 'ROOT' && !isFolder(path) ? dirname(path) : path,
  );
  const invocation = { ...given, operands };
  const folders = operands.filter(isFolder).map((path) => fileUri(resolve(path)));
  const configuration = { folders, settings: settingsOf(invocation), trusted: true };
  const local = new PageComposer(configuration);
  reportSymbolProblems(invocation, (await local.environment).symbolProblems);

  const inputs = await readTheories(invocation);
  const hiddenText = options['hidden-text'] ?? false;
  const site = await WebSite.of(local.workspace.snapshot(), [...inputs.sizes.keys()], {
    hiddenText,
    named: inputs.named,
  });
  const garbling = await readDocumentFiles(invocation, site.documents);
  if (terminal.exitCode === ExitCode.Trouble) throw new Error(`${options.out}: nothing was changed`);
  const assets = readdirSync(ASSETS).filter((name) => !/^(preview|goals)\./.test(name));
  // No handler runs before the next wait, and by then there is a folder.
  deferSignals(() => folder.discard());
  const folder = new SiteFolder(options.out, [...site.fileNames, ...assets]);

  const { jobs } = site;
  const count = Math.min(jobs.length, threadCount(options, [...inputs.sizes.values()]));
  const threads =
    count > 1
      ? Array.from(
          { length: count },
          () => new Thread<PageJob, PageReport>({ command: 'html', configuration }),
        )
      : [];
  const reports = reportsOf(jobs, count > 1 ? threads : [local]);
  try {
    for (const name of assets) folder.write(name, readFileSync(join(ASSETS, name)));
    const files = site.files(async (job) => {
      terminal.showProgress(jobs.length - reports.size, jobs.length, theoryName(job.uri));
      const { theory, failures } = await reports.get(job)!;
      reports.delete(job);
      for (const failure of failures) terminal.fail(failure);
      if (!theory || failures.length > 0) throw new Error(`${options.out}: nothing was changed`);
      return theory;
    });
    for await (const [name, content] of files) {
      if (garbling && typeof content === 'string' && content.includes('\uFFFD'))
        throw new Error(`${garbling}; nothing was changed`);
      folder.write(name, content);
      // Lets signal handlers run.
      await setImmediate();
    }
    folder.commit();
  } finally {
    folder.discard();
    reports.clear();
    await Promise.all(threads.map((thread) => thread.stop()));
  }
  terminal.endProgress();
  if (options.quiet) return;
  const leftOut = inputs.sizes.size - jobs.length;
  const note =
    leftOut > 0 ? `, and a notice for ${leftOut} that the document leaves out (see --hidden-text)` : '';
  await terminal.print(
    `Wrote ${jobs.length} ${jobs.length === 1 ? 'theory' : 'theories'}${note}: open ${join(options.out, 'index.html')}\n`,
  );
}

/** Starts the work; each runner takes the next job when it is free. Clearing the result stops them. */
function reportsOf(
  jobs: readonly PageJob[],
  runners: readonly Runner<PageJob, PageReport>[],
): Map<PageJob, Promise<PageReport>> {
  const settle = new Map<PageJob, (report: PageReport) => void>();
  const reports = new Map(
    jobs.map((job) => [job, new Promise<PageReport>((resolve) => settle.set(job, resolve))]),
  );
  const queue = jobs.values();
  async function work(runner: Runner<PageJob, PageReport>): Promise<void> {
    for (const job of queue) {
      if (!reports.has(job)) return;
      settle.get(job)!(
        await runner.run(job).catch((error) => ({ failures: [`${theoryName(job.uri)}: ${causeOf(error)}`] })),
      );
      // A settled promise would keep the whole theory in memory.
      settle.delete(job);
    }
  }
  for (const runner of runners) void work(runner);
  return reports;
}

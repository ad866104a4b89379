import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileUri, theoryName } from '../../workspace/files/uris';
import { WebSite } from '../../workspace/publishing/site';
import type { PageJob } from '../../workspace/publishing/site-theory';
import { isTheoryName, readsStandardInput, sourcesOf } from './inputs';
import { type Invocation, UsageError } from './options';
import { PageComposer, type PageReport } from './page-composer';
import { SiteFolder } from './site-folder';
import { reportSymbolProblems, settingsOf } from './surroundings';
import { causeOf } from './terminal';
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

  const sizes = await theorySizes(invocation);
  if (sizes.size === 0) return;
  const site = await WebSite.of(local.workspace.snapshot(), [...sizes.keys()]);
  const assets = readdirSync(ASSETS).filter((name) => !name.startsWith('preview.'));
  const folder = new SiteFolder(options.out, [...site.fileNames, ...assets]);
  for (const name of assets) folder.write(name, readFileSync(join(ASSETS, name)));

  const { jobs } = site;
  const count = threadCount(options, [...sizes.values()]);
  const threads =
    count > 1
      ? Array.from(
          { length: count },
          () => new Thread<PageJob, PageReport>({ command: 'html', configuration }),
        )
      : [];
  const reports = reportsOf(jobs, count > 1 ? threads : [local]);
  let written = 0;
  try {
    const files = site.files(async (job) => {
      terminal.showProgress(jobs.length - reports.size, jobs.length, theoryName(job.uri));
      const { theory, failures } = await reports.get(job)!;
      reports.delete(job);
      for (const failure of failures) terminal.fail(failure);
      if (theory) written++;
      return theory;
    });
    for await (const [name, content] of files) folder.write(name, content);
  } finally {
    reports.clear();
    await Promise.all(threads.map((thread) => thread.stop()));
  }
  folder.finish();
  terminal.endProgress();
  if (!options.quiet)
    await terminal.print(
      `Wrote ${written} ${written === 1 ? 'theory' : 'theories'}: open ${join(options.out, 'index.html')}\n`,
    );
}

/** By URI. What is no theory is reported, and the rest go on. */
async function theorySizes(invocation: Invocation): Promise<Map<string, number>> {
  const sizes = new Map<string, number>();
  for (const { path } of await sourcesOf(invocation, isTheoryName)) {
    try {
      const stat = statSync(path);
      if (!stat.isFile() || !isTheoryName(path)) throw new Error('not a .thy file');
      sizes.set(fileUri(resolve(path)), stat.size);
    } catch (error) {
      invocation.terminal.fail(`${path}: ${causeOf(error)}`);
    }
  }
  return sizes;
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

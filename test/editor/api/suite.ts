import { renameSync, writeFileSync } from 'node:fs';
import { cases } from './cases';

export interface CaseResult {
  name: string;
  error?: string;
}

const CASE_TIMEOUT_MS = 60_000;

function withinTimeLimit(work: Promise<void>) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`Not done in ${CASE_TIMEOUT_MS} ms.`)), CASE_TIMEOUT_MS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** VS Code calls this in the extension host. Results go to a file, which both kinds of editor can write. */
export async function run() {
  const results: CaseResult[] = [];
  for (const [name, body] of Object.entries(cases)) {
    try {
      await withinTimeLimit(body());
      results.push({ name });
    } catch (error) {
      results.push({ name, error: (error instanceof Error && error.stack) || String(error) });
    }
  }
  const report = process.env.THY_API_REPORT!;
  writeFileSync(`${report}.part`, JSON.stringify(results));
  renameSync(`${report}.part`, report);
}

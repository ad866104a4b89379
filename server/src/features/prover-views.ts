import type { ClientNotifications, Requests } from '../protocol';
import { findingsOf } from '../prover/findings';
import { type Followed, Follower } from '../prover/follower';
import { readNextWarning } from '../prover/problems';
import { progressOf } from '../prover/progress';
import { findProof } from '../prover/search';
import type { Session } from '../prover/session';
import { parentUri } from '../workspace/files/uris';
import type { Feature, FeatureContext } from './feature';

type Params<Method extends keyof Requests> = Requests[Method]['params'];
type Result<Method extends keyof Requests> = Requests[Method]['result'];

/** The prover's answers beyond the list of problems: goals, progress and the search for a proof. */
export function proverViews(context: FeatureContext): Feature {
  const { channel, prover } = context;
  followGoals(context);
  readWarnings(context);
  channel.onRequest(
    'thy/proofProgress',
    ({ uri, lines }: Params<'thy/proofProgress'>, snapshot): Result<'thy/proofProgress'> => {
      const document = snapshot.document(uri);
      const findings = document && prover.session && findingsOf(prover.session, document);
      return findings ? { version: document.version, ...progressOf(findings, lines) } : null;
    },
  );
  channel.onRequest(
    'thy/logics',
    async ({ uri }: Params<'thy/logics'>, snapshot): Promise<Result<'thy/logics'>> => [
      ...new Set((await snapshot.catalog.all(parentUri(uri))).map(({ name }) => name)),
    ],
  );

  let search = new AbortController();
  channel.onNotification('thy/cancelSearch', () => search.abort());
  channel.onRequest(
    'thy/findProof',
    async ({ uri, position }: Params<'thy/findProof'>, snapshot): Promise<Result<'thy/findProof'>> => {
      const document = snapshot.document(uri);
      if (!document || !prover.session) return null;
      search.abort();
      const { signal } = (search = new AbortController());
      return findProof(prover.session, document, document.offsetAt(position), signal, (result) =>
        channel.notify('thy/proofsFound', result),
      );
    },
  );
  return {};
}

function followGoals({ channel, prover, workspace }: FeatureContext): void {
  let followed: Followed | undefined;
  let current: { session: Session; follower: Follower } | undefined;
  channel.onNotification('thy/followGoals', ({ at }: ClientNotifications['thy/followGoals']) => {
    const document = at && workspace.document(at.uri);
    followed = document && { document, position: at.position, margin: Math.max(20, at.margin) };
    current?.follower.follow(followed);
  });
  prover.changed.on(() => {
    const { session } = prover;
    if (session === current?.session) return current?.follower.refresh();
    current = session && {
      session,
      follower: new Follower(session, (goals) => channel.notify('thy/goals', { goals })),
    };
    current?.follower.follow(followed);
  });
}

function readWarnings({ prover, workspace }: FeatureContext): void {
  const reading = new WeakSet<Session>();
  prover.changed.on(async () => {
    const { session } = prover;
    if (!session || reading.has(session)) return;
    reading.add(session);
    try {
      for (const document of workspace.documents)
        while (await readNextWarning(session, document)) session.changed();
    } finally {
      reading.delete(session);
    }
  });
}

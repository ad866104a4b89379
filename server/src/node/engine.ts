import { setFlagsFromString } from 'node:v8';

/**
 * Our time is spread over a thousand functions. With V8's default inlining, optimising them takes as long as checking
 * ten megabytes of theories, on a core that an editor or another thread needs.
 */
export function optimiseSparingly(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}

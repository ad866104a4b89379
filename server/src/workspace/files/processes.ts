export interface CommandLine {
  readonly program: string;
  readonly args: readonly string[];
  /** A bash on this machine. It ends what the program leaves behind, even if we are killed. */
  readonly bash: string;
}

export interface ProcessExit {
  readonly code?: number;
  /** The signal that ended it, or why it could not start. */
  readonly cause?: string;
}

/** A program that we started, with all that it starts in turn. */
export interface ProcessTree {
  write(data: Uint8Array): void;
  onOutput(listener: (data: Uint8Array) => void): void;
  onErrorOutput(listener: (text: string) => void): void;
  /** Of the program itself, after its output. The rest of the tree is then ended. */
  readonly exit: Promise<ProcessExit>;
  /** Resident bytes of the whole tree, if the system tells. */
  memory(): Promise<number | undefined>;
  /** Resolves when no process of the tree is left. */
  stop(): Promise<void>;
}

export type StartProcess = (command: CommandLine) => ProcessTree;

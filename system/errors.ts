/** A design failed a check. Exit status 1. */
export class CheckError extends Error {
  override readonly name = 'CheckError';
}

/** An outside tool is missing or broke. Exit status 3. */
export class ToolError extends Error {
  override readonly name = 'ToolError';
}

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

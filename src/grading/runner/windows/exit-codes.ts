// Windows has no signals. It ends a program, or refuses to start it, with an exit code of its own.

export const WINDOWS_CRASHES: ReadonlyMap<unknown, string> = new Map([
  [0xc0000005, "access violation: it used memory that is not its own, as through an index out of range"],
  [0xc0000094, "division by zero"],
  [0xc00000fd, "stack overflow: for a judge's stack, link it with -Wl,--stack,60000000"],
  [0xc0000409, "aborted"],
]);

export const WINDOWS_REFUSALS: ReadonlyMap<unknown, string> = new Map([
  [0xc0000135, "needs a DLL that is not on the PATH: with MinGW, build it with -static"],
  [0xc0000139, "found the wrong version of a DLL on the PATH: with MinGW, build it with -static"],
  [0xc000007b, "is built for another kind of processor, or one of its DLLs is"],
  // What Windows has in place of Python exits with this, until Python is installed.
  [9009, "is not installed"],
]);

// The little of Emscripten's file system, and of a worker's globals, that the worker uses, for the type check.

interface EmscriptenNode {
  readersFile?: File;
  usedBytes: number;
  stream_ops: { read(stream: unknown, buffer: Int8Array, offset: number, length: number, position: number): number };
}

interface EmscriptenFiles extends Record<'chdir' | 'mkdir' | 'rmdir' | 'unlink', (path: string) => void> {
  ErrnoError: new (errno: number) => Error;
  chmod(path: string, mode: number): void;
  cwd(): string;
  isDir(mode: number): boolean;
  isFile(mode: number): boolean;
  lookupPath(path: string): { node: EmscriptenNode };
  lstat(path: string): { mode: number; mtime: Date };
  readdir(path: string): string[];
  readFile(path: string): Uint8Array<ArrayBuffer>;
  utime(path: string, read: number, written: number): void;
  writeFile(path: string, bytes: Uint8Array): void;
}

declare class FileReaderSync {
  readAsArrayBuffer(file: Blob): ArrayBuffer;
}

/** Says something on standard error, over the progress bar's line if there is one. */
export function warn(message: string): void {
  console.error(`${process.stderr.isTTY ? '\r\x1b[K' : ''}connexion: ${message}`);
}

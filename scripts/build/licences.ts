import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** For a package with no licence file. */
function noticeInReadme(folder: string): string[] {
  const readme = readdirSync(folder).find((name) => /^readme/i.test(name));
  return /^#+ Licen[cs]e[^#]*/im.exec(readme ? readFileSync(join(folder, readme), 'utf8') : '')?.slice(0, 1) ?? [];
}

/** The licence texts of the packages that these bundled files come from. */
export function licencesOf(files: readonly string[]): string {
  const folders = files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, string>;
    const texts = readdirSync(folder)
      .filter((name) => /^(licen[cs]e|notice)/i.test(name))
      .map((name) => readFileSync(join(folder, name), 'utf8').trim());
    if (texts.length === 0) texts.push(...noticeInReadme(folder));
    return [`${manifest.name} ${manifest.version} (${manifest.license})`, ...texts].join('\n\n');
  });
  return ['The code in this folder includes these packages.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`) + '\n';
}

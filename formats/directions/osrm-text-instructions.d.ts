declare module 'osrm-text-instructions' {
  interface Compiler {
    compile(language: string, step: object, options?: { legIndex?: number; legCount?: number }): string;
  }
  export default function compiler(version: 'v5'): Compiler;
}

declare module 'osrm-text-instructions/languages.js' {
  const languages: { supportedCodes: string[] };
  export default languages;
}

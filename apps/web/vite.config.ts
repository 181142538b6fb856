import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig, type Plugin } from 'vite';

/** The server sends these to browsers that accept them, and compresses nothing itself. */
const gzippedCopies: Plugin = {
  name: 'gzipped-copies',
  writeBundle: ({ dir = '' }, bundle) => {
    for (const name of Object.keys(bundle).filter((file) => /\.(js|css)$/.test(file)))
      writeFileSync(join(dir, `${name}.gz`), gzipSync(readFileSync(join(dir, name)), { level: 9 }));
  },
};

export default defineConfig({
  plugins: [react(), gzippedCopies],
  resolve: { conditions: ['@keyturn/source', ...defaultClientConditions] },
  // The content security policy does not allow fonts from data: URLs.
  build: {
    outDir: '../api/dist/console',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    // The API reference is one large library, on a page of its own.
    chunkSizeWarningLimit: 1600,
    rolldownOptions: {
      input: ['index.html', 'api-docs.html'].map((page) => join(import.meta.dirname, page)),
    },
  },
  server: { proxy: { '/api/': process.env.KEYTURN_DEV_API ?? 'http://127.0.0.1:4401' } },
});

import react from '@vitejs/plugin-react';
import { defaultClientConditions, defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  resolve: { conditions: ['@keyturn/source', ...defaultClientConditions] },
  // The content security policy allows no fonts from data: addresses.
  build: {
    outDir: '../api/dist/console',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
  },
  server: { proxy: { '/api/': process.env.KEYTURN_DEV_API ?? 'http://127.0.0.1:4401' } },
});

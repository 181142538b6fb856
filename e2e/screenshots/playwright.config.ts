import { defineConfig } from '@playwright/test';
import config from '../playwright.config.ts';

export default defineConfig(config, {
  testDir: '.',
  testMatch: 'images.ts',
  use: { viewport: { width: 1280, height: 1028 } },
});

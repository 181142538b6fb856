import { defineConfig } from '@playwright/test';
import config from '../playwright.config.ts';

const launch = config.use?.launchOptions;

export default defineConfig(config, {
  testDir: '.',
  testMatch: 'images.ts',
  use: {
    viewport: { width: 1280, height: 1028 },
    // Text with coloured fringes makes a much larger file.
    launchOptions: { ...launch, args: [...(launch?.args ?? []), '--disable-lcd-text'] },
  },
});

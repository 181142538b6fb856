import { expect } from '@playwright/test';

const MOST_PRESSES = 120;

/** Works a page as someone without a pointer would: Tab, arrows, Enter and typing, and nothing else. */
export class Keyboard {
  constructor(page) {
    this.page = page;
    this.keys = page.keyboard;
  }

  async reach(target) {
    await expect(target).toBeEnabled();
    for (let presses = 0; presses < MOST_PRESSES; presses++) {
      const key = await target.evaluate((element) => {
        if (element === document.activeElement) return null;
        return element.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING
          ? 'Shift+Tab'
          : 'Tab';
      });
      if (!key) return;
      await this.keys.press(key);
    }
    throw new Error(`Tab never reaches ${String(target)}`);
  }

  async activate(target) {
    await this.reach(target);
    await this.keys.press('Enter');
  }

  press(within, name) {
    return this.activate(within.getByRole('button', { name, exact: true }));
  }

  follow(within, name) {
    return this.activate(within.getByRole('link', { name, exact: true }));
  }

  async type(field, text) {
    await this.reach(field);
    await this.keys.insertText(text);
  }

  async choose(field, name) {
    await this.reach(field);
    await this.keys.press('ArrowDown');
    await this.#pick(this.page.getByRole('option', { name }));
  }

  /** Through the command palette. */
  async goTo(name) {
    await this.keys.press('ControlOrMeta+k');
    const palette = this.page.getByRole('dialog', { name: 'Command palette' });
    await this.type(palette.getByRole('combobox'), name);
    await this.#pick(palette.getByRole('option', { name, exact: true }));
  }

  async #pick(option) {
    await expect(option).toBeVisible();
    await expect(async () => {
      if ((await option.getAttribute('data-combobox-selected')) === null) await this.keys.press('ArrowDown');
      expect(await option.getAttribute('data-combobox-selected')).not.toBeNull();
    }).toPass({ intervals: [0], timeout: 20_000 });
    await this.keys.press('Enter');
  }
}

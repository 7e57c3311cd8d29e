import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import type { Keyfold } from '../../support/keyfold';

/** Checks what the window shows now, in both themes. */
export async function expectAccessible(app: Keyfold, screen: string) {
  for (const theme of ['dark', 'light'] as const) {
    await app.theme(theme);
    // Electron cannot open the blank page in which axe otherwise finishes its run.
    const axe = new AxeBuilder({ page: app.page })
      .setLegacyMode(true)
      .options({ resultTypes: ['violations'] });
    // The themes share their markup, so only the rules about colour can come out differently.
    if (theme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block']);
    const { violations, passes } = await axe.analyze();
    expect(passes.map(({ id }) => id)).toContain('color-contrast');
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
    );
    expect.soft(found, `${screen}, ${theme}`).toEqual([]);
  }
}

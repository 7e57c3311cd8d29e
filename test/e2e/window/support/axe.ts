import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import type { Keyfold } from '../../support/keyfold';

const AXE_SOURCE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

/** The themes share their markup, so only the rules about colour can come out differently. */
const RULES = { dark: { runOnly: ['color-contrast', 'link-in-text-block'] }, light: {} };

/** Checks what the window shows now, in both themes. */
export async function expectAccessible(app: Keyfold, screen: string) {
  // Once a page: loading axe takes longer than running it.
  if (!(await app.page.evaluate(() => 'axe' in window))) await app.page.evaluate(AXE_SOURCE);
  for (const theme of ['dark', 'light'] as const) {
    await app.theme(theme);
    const { passed, found } = await app.page.evaluate(async (rules) => {
      const { passes, violations } = await (window as any).axe.run({ ...rules, resultTypes: ['violations'] });
      return {
        passed: passes.map(({ id }) => id),
        found: violations.flatMap(({ id, nodes }) =>
          nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`),
        ),
      };
    }, RULES[theme]);
    expect(passed).toContain('color-contrast');
    expect.soft(found, `${screen}, ${theme}`).toEqual([]);
  }
}

import { expect, it } from 'vitest';
import { coalesce } from '../../../renderer/bridge/coalesce';

it('answers all calls made during a run with one more run, even if the first fails', async () => {
  let source = 'old';
  const seen = [];
  const load = coalesce(async () => {
    const read = source;
    await new Promise((resolve) => setTimeout(resolve));
    seen.push(read);
    if (read === 'old') throw new Error('first');
  });

  const first = load();
  source = 'new';
  const later = [load(), load(), load()];
  await expect(first).rejects.toThrow('first');
  await Promise.all(later);
  expect(seen).toEqual(['old', 'new']);
});

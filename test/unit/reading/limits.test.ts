import { beforeEach, describe, expect, it, vi } from 'vitest';
import { LIMITS } from '../../../main/engine/limits';
import { decrypt } from '../../../main/engine/pbe/decrypt';
import { verifyMac } from '../../../main/engine/pbe/mac';
import { OVERSIZED } from '../../support/oversized';
import { failureOf } from './samples';

vi.mock('../../../main/engine/pbe/decrypt', { spy: true });
vi.mock('../../../main/engine/pbe/mac', { spy: true });

describe('limits', () => {
  beforeEach(() => void vi.clearAllMocks());

  it.each(Object.keys(OVERSIZED))('refuses %s before any derivation', async (name) => {
    const bytes = OVERSIZED[name]();
    expect(bytes.length > LIMITS.fileBytes).toBe(name === 'one byte too many');
    expect(await failureOf(bytes, 'secret')).toMatchObject({ code: 'too-large' });
    expect(decrypt).not.toHaveBeenCalled();
    expect(verifyMac).not.toHaveBeenCalled();
  });
});

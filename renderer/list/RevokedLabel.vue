<script setup lang="ts">
// Stands in a row in place of the expiry, which would look healthy.
import { Ban } from '@lucide/vue';
import type { RevocationView } from '../../common/entry-row';
import { translated } from '../../common/language/translate';
import { REVOCATIONS } from '../library/revocations';
import { visible } from '../text/visible';

defineProps<{ revocation: RevocationView }>();
</script>

<template>
  <span class="revoked tone-danger" :title="visible(translated(revocation.reason ?? ''))">
    <Ban :size="11" :stroke-width="3" />
    {{ REVOCATIONS[revocation.status].label }}
  </span>
</template>

<style scoped>
.revoked {
  display: flex;
  align-items: center;
  gap: 5px;
  min-width: 0;
  margin-left: -1px;
  font-weight: 600;
  line-height: 14px;
}
</style>

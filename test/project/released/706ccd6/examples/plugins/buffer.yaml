# A strategy and an objective from buffer.mjs. Run with: --plugin examples/plugins/buffer.mjs
title: A buffer against the barrier
model:
  type: compound-poisson
  surplus: 20
  loading: 0.3
  claimRate: 10
  claims: { distribution: gamma, shape: 2, scale: 0.5 }
discount: 0.05
strategies:
  - type: barrier
  - type: buffer
objective:
  maximize: safeDividends

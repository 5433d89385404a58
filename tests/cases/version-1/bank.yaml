# With set.json and answers.txt beside it, this is what users stored in format version 1.
version: 1
title: Every kind of problem
instructions: Show your **maps**.
conventions: { labels: veitch, dont_care: d }
credit: { not-minimal: 0.6 }
problems:
  - { id: listed, variables: 3, points: 2.5, ask: { primes: 1, minimum: 3 } }
  - { id: searched, variables: [v, w, x, y, z], form: pos, cost: gate-inputs, require: { cyclic: true, dont_cares: 1..2 } }
  - { id: shown, variables: 3, given: circuit, circuit: nand-nand }
  - { id: relabelled, function: "F(A,B,C,D) = m(2,3,7,9,11,13) + d(1,10,15)", vary: relabel }
  - { id: entered, kind: map-entered, entered: [E, D, D'], ask: [partial-sums] }
  - { id: carts, kind: covering, costs: 1.50..4, require: { fewest_fails: true }, ask: [minimum, cost] }
  - { id: table, kind: covering, sets: [{ name: Big, cost: 2.25, covers: [a, b] }, { name: Small, cost: 1, covers: [b] }] }

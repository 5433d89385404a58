# Asks for every part of every kind, in both forms.
problems:
  - id: a
    variables: [x1, x2, v]
    require: { dont_cares: 1 }
    given: expression
    ask: &all [minimum, all-minimum, irredundant, hazard-free, primes, essentials, canonical-sum,
      canonical-product, minterms, maxterms, truth-table, dont-care-values, cost]
  - { id: b, form: pos, given: circuit, circuit: nor-nor, cost: gate-inputs, ask: *all }
  - { id: c, kind: map-entered, form: pos, ask: [partial-sums, minimum, primes, minterms] }
  - { id: d, kind: covering, ask: [minimum, all-minimum, irredundant, essentials, cost] }

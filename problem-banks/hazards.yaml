version: 1
title: Hazards and NAND circuits
instructions: |
  A sum of products has a **static-1 hazard** where two adjacent ones share no term: when that one
  input changes, the output may drop to 0 for a moment. A term that covers both cells removes it.
  A product of sums has static-0 hazards in the same way.

  When you count gate inputs, complemented variables are free, and a single literal needs no gate.
credit: { by: progress }
problems:
  - id: consensus
    points: 4
    variables: [A, B, C]
    require: { dont_cares: 1..2 }
    ask: [minimum, hazard-free]
    circuit: and-or
  - id: nand
    points: 5
    text: On paper, draw your minimum sum with NAND gates alone.
    variables: [A, B, C, D]
    given: kmap
    ask: { minimum: 2, cost: 1, hazard-free: 2 }
    circuit: nand-nand
  - id: redesign
    points: 4
    text: Redesign this circuit in two levels.
    variables: [W, X, Y, Z]
    given: circuit
    require: { terms: 3 }
    ask: [minimum, hazard-free]
    circuit: nand-nand
  - id: nor
    points: 4
    text: On paper, draw your minimum product with NOR gates alone.
    variables: [A, B, C, D]
    form: pos
    given: maxterms
    ask: [minimum, hazard-free]
    circuit: nor-nor

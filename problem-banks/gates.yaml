version: 1
title: Gates and multiplexers
instructions: |
  A sum of products becomes a circuit of NAND gates, and a product of sums one of NOR gates, by changing
  every gate. A term of one literal then enters the last gate complemented.

  A multiplexer passes on the data input whose number is at its select inputs.
credit: { by: progress }
problems:
  - id: nand
    points: 4
    variables: [A, B, C, D]
    ask: [minimum, nand]
  - id: nor
    points: 4
    variables: [A, B, C, D]
    form: pos
    given: kmap
    require: { dont_cares: 1..3 }
    ask: [minimum, nor]
  - id: smaller
    points: 5
    variables: [W, X, Y, Z]
    given: kmap
    cost: gates-and-inputs
    ask: { minimum-sop: 2, minimum-pos: 2, cheaper: 1 }
  - id: eight
    points: 4
    variables: [A, B, C, D]
    ask: [mux]
  - id: four
    points: 4
    variables: [A, B, C, D]
    given: kmap
    select: [A, C]
    ask: [mux]

version: 1
title: Several outputs that share terms
instructions: |
  Outputs that are built together may share a term, whose gate is then paid for once. A shared term need
  not be prime in any one output, so look for loops that lie in the same place on several maps.
credit: { by: progress }
problems:
  - id: pair
    topic: Share a term between two outputs
    kind: multi-output
    points: 3
    variables: [A, B, C, D]
    outputs: [F, G]
    given: kmap
    require: { sharing: true }
  - id: three
    topic: Share terms among three outputs
    kind: multi-output
    points: 5
    variables: [A, B, C, D]
    outputs: [F, G, H]
    require: { sharing: true, dont_cares: 0..2 }
  - id: display
    topic: Design a seven-segment decoder
    kind: multi-output
    points: 6
    story: seven-segment
    require: { sharing: true }
  - id: converter
    topic: Design a code converter
    kind: multi-output
    points: 6
    story: code-converter

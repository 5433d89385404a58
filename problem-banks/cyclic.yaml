version: 1
title: Cyclic charts and Petrick's method
instructions: |
  When every column of a chart has two or more marks, no choice is forced. Name the rows $P_1$,
  $P_2$, …, write a sum for each column, and multiply the sums out with

  $$(X + Y)(X + Z) = X + YZ \qquad X + XY = X$$

  Each product that remains is an irredundant cover. The cheapest are the minimum solutions.
credit: { by: progress }
problems:
  - id: ring
    topic: Find every minimum of a cyclic function
    points: 5
    variables: [A, B, C, D]
    require: { cyclic: true, petrick: true, primes: 6..8, solutions: 2..4 }
    ask: { primes: 2, all-minimum: 3 }
  - id: chart
    topic: Use Petrick’s method on a chart
    points: 4
    given: chart
    require: { petrick: true, primes: 6..7 }
    ask: [petrick, all-minimum]
  - id: core
    topic: Take the essential primes, then use Petrick’s method
    points: 5
    text: Take the essential primes first, and use Petrick's method on what they leave.
    variables: [A, B, C, D, E]
    method: quine-mccluskey
    require: { ones: 10..14, essentials: 1..2, petrick: true, primes: ..10 }
    ask: { essentials: 2, minimum: 3 }
  - id: irredundant
    topic: Tell irredundant covers from minimum ones
    points: 5
    text: A cover from which nothing can be dropped need not be a minimum one.
    variables: [W, X, Y, Z]
    require: { dont_cares: 1..2, cyclic: true, primes: 5..7, terms: 3..4 }
    ask: { irredundant: 3, minimum: 2 }

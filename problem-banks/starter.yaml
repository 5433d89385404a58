# A bank says what to set. `implicant generate` draws different problems for each student from it.
# A misspelt key is an error that names its line, so edit freely.
version: 1
title: Boolean minimisation

# The same bank, seed and roster always give the same problems. Keep the seed from students.
# Without one, a seed is drawn and kept in set.json.
# seed: any text

# Markdown, with maths between dollar signs.
instructions: |
  Work each problem on paper, then type your answers into the answer sheet.
  Where there is more than one **minimum** solution, any of them earns full marks.

# Credit grows with how far an answer got. `by: verdict` gives fixed shares instead.
credit: { by: progress }

# Match your textbook. These are the defaults.
conventions:
  axes: first-across    # or first-down: where a map has its first variables
  labels: binary        # or veitch, for bars
  cell_numbers: false
  dont_care: X          # or d, or "-"
  complement: prime     # or overbar
  paper: a4             # or letter

problems:
  - id: dont-cares              # names the problem on the answer sheet
    points: 3
    variables: [A, B, C, D]     # or a count, up to 8
    form: sop                   # or pos, for a product of sums
    given: minterms             # or maxterms, truth-table, kmap, expression, circuit, chart, words
    require:                    # the structure that every student's function has
      dont_cares: 2..4          # a range is 3, 2..4, 2.. or ..4
      dont_cares_matter: true
    ask: { minimum: 2, dont-care-values: 1 }    # parts and their weights

  - id: cyclic
    points: 4
    text: No prime implicant of this function is essential, so you will have to choose.
    variables: 4
    method: kmap                # or quine-mccluskey, or both: the room to work, and the solution
    require: { cyclic: true, solutions: 2..4 }
    ask: [primes, minimum]      # equal weights; the default is [minimum]

  - id: from-the-book
    points: 2
    function: "F(A,B,C,D) = m(2,3,7,9,11,13) + d(1,10,15)"
    vary: relabel               # same structure for all, with variables permuted and complemented
    given: kmap

  - id: entered
    kind: map-entered
    points: 3
    variables: [A, B, C]
    entered: [D]                # [D, D'] lets both appear on the map
    require: { dont_cares: 1..2 }

  - id: carts
    kind: covering
    points: 3
    items: 7                    # counts to draw from, or a fixed table:
    sets: 5                     #   items: [1, 2, 3]
    costs: 1..5                 #   sets: [{ name: C1, cost: 2, covers: [1, 3] }, ...]
    require: { fewest_fails: true }     # the fewest sets are not the cheapest
    ask: { minimum: 2, cost: 1 }

name: Grade answers
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  grade:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v6
      - id: cache
        uses: actions/cache/restore@v5
        with:
          path: grading/installed
          key: implicant-${{ runner.os }}-${{ hashFiles('grading/install.sh', 'grading/source.zip') }}
      - name: Build the grader
        run: sh grading/install.sh
      # Saved before grading, since a failed job would not save it afterwards.
      - if: steps.cache.outputs.cache-hit != 'true'
        uses: actions/cache/save@v5
        with:
          path: grading/installed
          key: ${{ steps.cache.outputs.cache-primary-key }}
      - name: Grade answers.txt
        run: grading/installed/bin/implicant grade grading/set.json answers.txt --format github --fail-under 100

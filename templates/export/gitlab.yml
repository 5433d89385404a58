grade:
  image: "rust:RUST_VERSION"
  cache:
    key:
      files: [grading/install.sh, grading/source.zip]
    paths: [grading/installed]
    when: always
  script:
    - sh grading/install.sh
    - grading/installed/bin/implicant grade grading/set.json answers.txt --format junit > report.xml
    - grading/installed/bin/implicant grade grading/set.json answers.txt --fail-under 100
  artifacts:
    when: always
    reports:
      junit: report.xml

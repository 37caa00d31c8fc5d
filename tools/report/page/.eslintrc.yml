root: true
extends: eslint:recommended
env: {browser: true, es6: true}
parserOptions:
  ecmaVersion: 2018
  ecmaFeatures: {impliedStrict: true}
rules:
  # The files share one scope, and tsc checks the names across them.
  no-undef: "off"
  no-unused-vars: [error, {vars: local}]

  eqeqeq: error
  indent: [error, tab]
  max-len: [error, {code: 120, tabWidth: 4, ignoreTemplateLiterals: true}]
  max-lines-per-function: [error, 60]
  no-eval: error
  no-var: error
  prefer-const: error
  quotes: [error, double]
  semi: error
  # Text from the input must stay text.
  no-restricted-properties:
    - error
    - {property: innerHTML}
    - {property: outerHTML}
    - {property: insertAdjacentHTML}
    - {object: document, property: write}

secrets:
  - {field: Sources#own, kind: own-field}
  - {field: Outside#field, kind: library-field}
  - {field: Outside#shared, kind: library-static}
  - {result: Sources#read, kind: own-result}
  - {result: Sources$Store#fetch, kind: interface-result}
  - {result: Outside#vault, kind: library-result}
  - {parameter: Sources#check#1, kind: own-parameter}
  - {parameter: Outside#sign#1, kind: library-parameter}
  - {key: "*PassWord*", kind: key}
  - {result: Outputs#card, kind: card}
sinks:
  - method: Outputs#audit
  - method: Outside#publish
  - {method: Outside#charge, allow: [card]}
  - {method: Outputs#bill, allow: [card]}
declassify:
  - result: Outputs#initial
  - result: Outside#mask
formulas:
  - {method: "Outputs#bucket*", assume: A(number % 2), assert: A(result)}
models:
  - Outside#version ignores=0 fresh total
  - Outside#keep global=kept writes=this total
  - Outside#kept global=kept pure optional total
suppressions:
  - {at: "Outputs#accepted*", kind: card, reason: The till may print it.}

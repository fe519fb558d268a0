secrets:
  - {key: "*password*", kind: configuration}
  - {field: "Users$*#secret", kind: credentials}
  - {result: Tokens#header, kind: token}
declassify:
  - result: Tokens#isValid

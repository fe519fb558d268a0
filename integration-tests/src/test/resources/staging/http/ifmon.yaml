sinks: [http-response]
secrets:
  - {field: Site#users, kind: accounts}
  - {key: "*password*", kind: credentials}

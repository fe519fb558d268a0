report: target/ifmon.jsonl
secrets:
  - field: bank.Account#pin
    kind: pin

# Uses every key.
monitor: mod
onFault: log
alignment: strict
flows: branch
scope: annotated
report: out/faults.jsonl
dump: out/classes
include: [org.apache.zookeeper.*, com.café.*]
exclude: com.acme.generated.*
secrets:
  - field: com.acme.User#password
    kind: credentials
  - result: com.acme.Vault#read
  - parameter: com.acme.Login#<init>#1      # counted from 0
  - key: "*PassWord*"
sinks:
  - log
  - http-response
  - method: com.acme.Audit#record
    allow: [pii, card]
declassify:
  - result: com.acme.Masks$Cards#last*
formulas:
  - method: com.acme.Pay#charge
    assume: A(x), B(ok) => A(card % 10000)
    assert: A(result)
models:
  - com.acme.Text#trim pure
suppressions:
  - id: "00000000000012e4"
    at: com.acme.Login#check
    secret: User.*
    kind: credentials
    type: sink
    flow: branch
    reason: Whether a login succeeded is public.

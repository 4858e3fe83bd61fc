- id: seqpoint
  name: seqpoint
  description: Find C expressions whose order of evaluation is undefined or unspecified
  entry: seqpoint check --index --quiet
  language: golang
  types: [c]
  require_serial: true
- id: seqpoint-installed
  name: seqpoint
  description: The same with the seqpoint that is on PATH
  entry: seqpoint check --index --quiet
  language: system
  types: [c]
  require_serial: true

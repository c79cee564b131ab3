# The topics as `advisor serve` creates them. One without partitions gets kafka.partitions.
outages: {partitions: 1}
cascades: {}
alerts: {}
mitigations: {}
rejected: {partitions: 1}
feeds:
  partitions: 1
  config: &compacted {cleanup.policy: compact, segment.bytes: "1048576"}
operating-points:
  partitions: 1
  config: *compacted
acknowledgements: {partitions: 1}

global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yaml]

scrape_configs:
  # The rules select by this job, and by role.
  - job_name: cascade-advisor
    metrics_path: /prometheus
    static_configs:
      - {targets: ["grouper:8080"], labels: {role: grouper}}
      - {targets: ["scorer:8080"], labels: {role: scorer}}

# For `promtool test rules`: each alert is silent while all is well, and fires on its fault.
rule_files: [rules.yaml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="cascade-advisor", role="grouper", instance="g"}', values: 1x60}
      - {series: 'up{job="cascade-advisor", role="scorer", instance="s"}', values: 1x60}
      - {series: 'advisor_ready{job="cascade-advisor", role="grouper", instance="g"}', values: 1x30 0x30}
      - {series: 'advisor_ready{job="cascade-advisor", role="scorer", instance="s"}', values: 1x60}
      - {series: 'advisor_ready{job="another", role="grouper", instance="h"}', values: 1x60}
      - {series: 'advisor_feed_silence_seconds{job="cascade-advisor", instance="g"}', values: 30x30 30+60x30}
      - {series: 'advisor_grouper_lag{job="cascade-advisor", role="grouper"}', values: 5x30 5000x30}
      - {series: 'advisor_scorer_lag{job="cascade-advisor", role="scorer"}', values: 5x30 5000x30}
      - {series: 'advisor_alert_latency_seconds_bucket{job="cascade-advisor", le="1.0"}', values: 0+1x30 30x30}
      - {series: 'advisor_alert_latency_seconds_bucket{job="cascade-advisor", le="2.5"}', values: 0+1x60}
      - {series: 'advisor_alert_latency_seconds_bucket{job="cascade-advisor", le="+Inf"}', values: 0+1x60}
      - {series: 'advisor_rejected_total{job="cascade-advisor", reason="late"}', values: 2x40 3x20}
      - {series: 'advisor_rejected_total{job="cascade-advisor", reason="future"}', values: 0x60}
      - {series: 'advisor_updates_unreadable_total{job="cascade-advisor"}', values: 0x40 1x20}
      - {series: 'advisor_updates_unscored_total{job="cascade-advisor"}', values: 0x40 1x20}
      - {series: 'advisor_plans_failed_total{job="cascade-advisor"}', values: 0x40 1x20}
      - {series: 'advisor_model_refused{job="cascade-advisor", grid="*"}', values: 0x30 1x30}
      - {series: 'advisor_model_age_seconds{job="cascade-advisor", grid="*"}', values: 0+720000x60}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 30m, exp_samples: []}
      - expr: count by (alertname, role) (ALERTS{alertstate="firing"})
        eval_time: 50m
        exp_samples:
          - {labels: '{alertname="AdvisorBlind"}', value: 1}
          - {labels: '{alertname="AdvisorInstanceUnready", role="grouper"}', value: 1}
          - {labels: '{alertname="AdvisorFeedSilent"}', value: 1}
          - {labels: '{alertname="AdvisorFallingBehind", role="grouper"}', value: 1}
          - {labels: '{alertname="AdvisorFallingBehind", role="scorer"}', value: 1}
          - {labels: '{alertname="AdvisorAlertsSlow"}', value: 1}
          - {labels: '{alertname="AdvisorEventsRejected"}', value: 1}
          - {labels: '{alertname="AdvisorUpdatesUnreadable"}', value: 1}
          - {labels: '{alertname="AdvisorForecastsMissing"}', value: 1}
          - {labels: '{alertname="AdvisorPlansFailing"}', value: 1}
          - {labels: '{alertname="AdvisorModelRefused"}', value: 1}
          - {labels: '{alertname="AdvisorModelOld"}', value: 1}
  # Pods that are gone leave no series at all.
  - interval: 1m
    input_series: []
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="AdvisorBlind"}', value: 1}]

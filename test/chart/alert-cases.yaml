# For `promtool test rules`. Each alert has series that raise it, and series just short of that.
rule_files: [../../charts/tartan/alerts/rules.yaml]
tests:
  - interval: 1m
    input_series:
      - series: tartan_columns_unreadable{namespace="n",store="s",instance="a"}
        values: 0 0 2 2 2
      - series: tartan_columns_unreadable{namespace="n",store="s",instance="b"}
        values: 0 0 2 2 2
    alert_rule_test:
      - { alertname: TartanColumnUnreadable, eval_time: 2m, exp_alerts: [] }
      - alertname: TartanColumnUnreadable
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical, namespace: "n", store: s }
            exp_annotations:
              summary: 2 column(s) of s have no row to read from.
              runbook_url: docs/runbook.md#tartancolumnunreadable

  - interval: 1m
    input_series:
      - series: tartan_columns_unwritable{namespace="n",store="s"}
        values: 1 1 1 0 1x10
    alert_rule_test:
      - { alertname: TartanColumnUnwritable, eval_time: 8m, exp_alerts: [] }
      - alertname: TartanColumnUnwritable
        eval_time: 9m
        exp_alerts:
          - exp_labels: { severity: critical, namespace: "n", store: s }
            exp_annotations:
              summary: 1 column(s) of s have too few in-sync rows for a write.
              runbook_url: docs/runbook.md#tartancolumnunwritable

  - interval: 1m
    input_series:
      - series: up{namespace="n",store="s"}
        values: 1x10
      - series: tartan_leader{namespace="n",store="s",instance="a"}
        values: 1x4 0x5
      - series: tartan_leader{namespace="n",store="s",instance="b"}
        values: 0x10
      - series: tartan_leader{namespace="n",store="other"}
        values: 1x10
    alert_rule_test:
      - { alertname: TartanNoLeader, eval_time: 6m, exp_alerts: [] }
      - alertname: TartanNoLeader
        eval_time: 7m
        exp_alerts:
          - exp_labels: { severity: critical, namespace: "n", store: s }
            exp_annotations:
              summary: No coordinator leads s.
              runbook_url: docs/runbook.md#tartannoleader

  - interval: 1m
    input_series:
      - series: tartan_requests_total{namespace="n",store="s",outcome="ok"}
        values: 0+90x20
      - series: tartan_requests_total{namespace="n",store="s",outcome="failed"}
        values: 0+10x20
      - series: tartan_requests_total{namespace="n",store="other",outcome="refused"}
        values: 0+999x20
      - series: tartan_requests_total{namespace="n",store="other",outcome="failed"}
        values: 0+1x20
    alert_rule_test:
      - { alertname: TartanRequestsFailing, eval_time: 4m, exp_alerts: [] }
      - alertname: TartanRequestsFailing
        eval_time: 12m
        exp_alerts:
          - exp_labels: { severity: critical, namespace: "n", store: s }
            exp_annotations:
              summary: s fails 10% of its requests.
              runbook_url: docs/runbook.md#tartanrequestsfailing

  - interval: 1m
    input_series:
      - series: tartan_row_damaged{namespace="n",store="s",column="1",row="2"}
        values: 0 0 1
    alert_rule_test:
      - { alertname: TartanRowDamaged, eval_time: 1m, exp_alerts: [] }
      - alertname: TartanRowDamaged
        eval_time: 2m
        exp_alerts:
          - exp_labels: { severity: warning, namespace: "n", store: s, column: "1", row: "2" }
            exp_annotations:
              summary: Row 2 of column 1 failed a checksum.
              runbook_url: docs/runbook.md#tartanrowdamaged

  - interval: 1m
    input_series:
      - series: tartan_row_lag_seconds{namespace="n",store="s",column="1",row="2"}
        values: 0+60x20
    alert_rule_test:
      - { alertname: TartanRowLagging, eval_time: 15m, exp_alerts: [] }
      - alertname: TartanRowLagging
        eval_time: 16m
        exp_alerts:
          - exp_labels: { severity: warning, namespace: "n", store: s, column: "1", row: "2" }
            exp_annotations:
              summary: Row 2 of column 1 has been behind for over 15 minutes.
              runbook_url: docs/runbook.md#tartanrowlagging

  - interval: 1m
    input_series:
      - series: tartan_row_serving{namespace="n",store="s",column="0",row="0"}
        values: 1x40
      - series: tartan_row_serving{namespace="n",store="s",column="0",row="1"}
        values: 0x40
      - series: tartan_scaling_wanted_rows{namespace="n",store="s",column="0"}
        values: 2x40
      - series: tartan_row_serving{namespace="n",store="s",column="1",row="0"}
        values: 1x40
      - series: tartan_scaling_wanted_rows{namespace="n",store="s",column="1"}
        values: 1x40
    alert_rule_test:
      - { alertname: TartanRowsMissing, eval_time: 29m, exp_alerts: [] }
      - alertname: TartanRowsMissing
        eval_time: 30m
        exp_alerts:
          - exp_labels: { severity: warning, namespace: "n", store: s, column: "0" }
            exp_annotations:
              summary: Column 0 has 1 serving row(s), fewer than were asked for.
              runbook_url: docs/runbook.md#tartanrowsmissing

  - interval: 1m
    input_series:
      - series: up{namespace="n",store="s",instance="a"}
        values: 0x12
      - series: up{namespace="n",store="s",instance="b"}
        values: 1x12
    alert_rule_test:
      - { alertname: TartanProcessDown, eval_time: 9m, exp_alerts: [] }
      - alertname: TartanProcessDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: warning, namespace: "n", store: s, instance: "a" }
            exp_annotations:
              summary: a of s cannot be scraped.
              runbook_url: docs/runbook.md#tartanprocessdown

  - interval: 1m
    input_series:
      - series: tartan_read_busy_seconds_total{namespace="n",store="s",column="0",row="0"}
        values: 0+57x30
      - series: tartan_read_busy_seconds_total{namespace="n",store="s",column="1",row="0"}
        values: 0+57x30
      - series: tartan_read_busy_seconds_total{namespace="n",store="s",column="1",row="1"}
        values: 0+30x30
    alert_rule_test:
      - { alertname: TartanColumnSaturated, eval_time: 15m, exp_alerts: [] }
      - alertname: TartanColumnSaturated
        eval_time: 25m
        exp_alerts:
          - exp_labels: { severity: warning, namespace: "n", store: s, column: "0" }
            exp_annotations:
              summary: The rows of column 0 are busy 95% of the time.
              runbook_url: docs/runbook.md#tartancolumnsaturated

  - interval: 1m
    input_series:
      - series: tartan_requests_total{namespace="n",store="s",outcome="overloaded"}
        values: 0+1x20
      - series: tartan_requests_total{namespace="n",store="other",outcome="ok"}
        values: 0+1x20
    alert_rule_test:
      - { alertname: TartanRequestsShed, eval_time: 9m, exp_alerts: [] }
      - alertname: TartanRequestsShed
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, namespace: "n", store: s }
            exp_annotations:
              summary: s turns requests away because its queues are full.
              runbook_url: docs/runbook.md#tartanrequestsshed

  - interval: 1m
    input_series:
      - series: tartan_scaling_failures_total{namespace="n",store="s",column="0"}
        values: 0x30
      - series: tartan_scaling_decisions_total{namespace="n",store="s",column="0",decision="no-metrics"}
        values: 0+4x30
      - series: tartan_scaling_decisions_total{namespace="n",store="s",column="1",decision="steady"}
        values: 0+4x30
    alert_rule_test:
      - { alertname: TartanAutoscalerStuck, eval_time: 14m, exp_alerts: [] }
      - alertname: TartanAutoscalerStuck
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, namespace: "n", store: s, column: "0" }
            exp_annotations:
              summary: The autoscaler cannot measure or cannot scale column 0.
              runbook_url: docs/runbook.md#tartanautoscalerstuck

  - interval: 1m
    input_series:
      - series: tartan_scaling_failures_total{namespace="n",store="s",column="1"}
        values: 0+4x30
    alert_rule_test:
      - { alertname: TartanAutoscalerStuck, eval_time: 14m, exp_alerts: [] }
      - alertname: TartanAutoscalerStuck
        eval_time: 20m
        exp_alerts:
          - exp_labels: { severity: warning, namespace: "n", store: s, column: "1" }
            exp_annotations:
              summary: The autoscaler cannot measure or cannot scale column 1.
              runbook_url: docs/runbook.md#tartanautoscalerstuck

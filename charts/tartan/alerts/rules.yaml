# The chart narrows each matcher on `store` to its own release. Every alert has an entry in the runbook.
groups:
  - name: tartan
    rules:
      - alert: TartanColumnUnreadable
        expr: max by (namespace, store) (tartan_columns_unreadable{store!=""}) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "{{ $value }} column(s) of {{ $labels.store }} have no row to read from."
          runbook_url: docs/runbook.md#tartancolumnunreadable
      - alert: TartanColumnUnwritable
        expr: max by (namespace, store) (tartan_columns_unwritable{store!=""}) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "{{ $value }} column(s) of {{ $labels.store }} have too few in-sync rows for a write."
          runbook_url: docs/runbook.md#tartancolumnunwritable
      - alert: TartanNoLeader
        expr: >-
          group by (namespace, store) (up{store!=""})
          unless on (namespace, store) tartan_leader{store!=""} == 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "No coordinator leads {{ $labels.store }}."
          runbook_url: docs/runbook.md#tartannoleader
      - alert: TartanRequestsFailing
        expr: >-
          sum by (namespace, store) (rate(tartan_requests_total{store!="",outcome="failed"}[5m]))
          / sum by (namespace, store) (rate(tartan_requests_total{store!=""}[5m])) > 0.01
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.store }} fails {{ $value | humanizePercentage }} of its requests."
          runbook_url: docs/runbook.md#tartanrequestsfailing
      - alert: TartanRowDamaged
        expr: max by (namespace, store, column, row) (tartan_row_damaged{store!=""}) == 1
        labels: { severity: warning }
        annotations:
          summary: "Row {{ $labels.row }} of column {{ $labels.column }} failed a checksum."
          runbook_url: docs/runbook.md#tartanrowdamaged
      - alert: TartanRowLagging
        expr: max by (namespace, store, column, row) (tartan_row_lag_seconds{store!=""}) > 900
        labels: { severity: warning }
        annotations:
          summary: "Row {{ $labels.row }} of column {{ $labels.column }} has been behind for over 15 minutes."
          runbook_url: docs/runbook.md#tartanrowlagging
      - alert: TartanRowsMissing
        expr: >-
          sum by (namespace, store, column) (tartan_row_serving{store!=""})
          < max by (namespace, store, column) (tartan_scaling_wanted_rows{store!=""})
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: "Column {{ $labels.column }} has {{ $value }} serving row(s), fewer than were asked for."
          runbook_url: docs/runbook.md#tartanrowsmissing
      - alert: TartanProcessDown
        expr: up{store!=""} == 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} of {{ $labels.store }} cannot be scraped."
          runbook_url: docs/runbook.md#tartanprocessdown
      - alert: TartanColumnSaturated
        expr: avg by (namespace, store, column) (rate(tartan_read_busy_seconds_total{store!=""}[5m])) > 0.9
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "The rows of column {{ $labels.column }} are busy {{ $value | humanizePercentage }} of the time."
          runbook_url: docs/runbook.md#tartancolumnsaturated
      - alert: TartanRequestsShed
        expr: sum by (namespace, store) (rate(tartan_requests_total{store!="",outcome="overloaded"}[5m])) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.store }} turns requests away because its queues are full."
          runbook_url: docs/runbook.md#tartanrequestsshed
      - alert: TartanAutoscalerStuck
        expr: >-
          sum by (namespace, store, column) (rate(tartan_scaling_failures_total{store!=""}[5m])) > 0
          or sum by (namespace, store, column) (rate(tartan_scaling_decisions_total{store!="",decision="no-metrics"}[5m])) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "The autoscaler cannot measure or cannot scale column {{ $labels.column }}."
          runbook_url: docs/runbook.md#tartanautoscalerstuck

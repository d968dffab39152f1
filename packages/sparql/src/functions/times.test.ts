import { table } from "../expression/evaluate.fixture.ts";

table(
  "comparing times and partial dates",
  `
  "-0808"^^:gYear < "0100"^^:gYear && "9999"^^:gYear < "10000"^^:gYear => true
  "2005-12:00"^^:gYear = "2005+12:00"^^:gYear => false
  "2005"^^:gYear = "2005Z"^^:gYear => true
  "1999-12"^^:gYearMonth < "2000-01"^^:gYearMonth => true
  "--02-29"^^:gMonthDay > "--02-28"^^:gMonthDay && "--12"^^:gMonth > "--02"^^:gMonth => true
  "--12-25-14:00"^^:gMonthDay = "--12-26+10:00"^^:gMonthDay && "---31"^^:gDay > "---04"^^:gDay => true
  "21:30:00+10:30"^^:time = "06:00:00-05:00"^^:time && "24:00:00"^^:time = "00:00:00"^^:time => true
  "08:00:00+09:00"^^:time = "17:00:00-06:00"^^:time => false
  "10:00:00.25"^^:time < "10:00:00.3"^^:time => true
  "1935-12-31"^^:date < "1936"^^:gYear && "1936"^^:gYear < "1937-01-01T00:00:00"^^:dateTime => true
  "1936-05-01"^^:date >= "1936"^^:gYear && "1936-12-31T23:59:59.9Z"^^:dateTime <= "1936"^^:gYear => true
  "1936-05"^^:gYearMonth > "1936"^^:gYear || "1936-01"^^:gYearMonth = "1936"^^:gYear => false
  "2000-01-01"^^:date < "2020-01-01T00:00:00"^^:dateTime => error
  "10:00:00"^^:time < "2020"^^:gYear => error
  "--01"^^:gMonth < "---02"^^:gDay => error
  "2020"^^:gYear = 2020 => false
  "2020"^^:gYear < 2021 => error
  "100"^^:gYear < "2020"^^:gYear => error
  "--02-30"^^:gMonthDay > "--01-01"^^:gMonthDay => error`,
);

table(
  "comparing durations",
  `
  "P1Y"^^:duration = "P12M"^^:yearMonthDuration && "PT24H"^^:duration = "P1D"^^:dayTimeDuration => true
  "-P0Y"^^:yearMonthDuration = "PT0S"^^:dayTimeDuration => true
  "P1Y"^^:duration = "P365D"^^:duration => false
  "PT9M"^^:dayTimeDuration < "PT10M"^^:duration && "-PT0.1S"^^:dayTimeDuration < "PT0S"^^:dayTimeDuration => true
  "P1Y1M"^^:yearMonthDuration > "P12M"^^:yearMonthDuration => true
  "P27D"^^:duration < "P1M"^^:duration && "P1M"^^:duration < "P32D"^^:duration => true
  "P1M"^^:duration < "P30D"^^:duration => error
  "P1Y"^^:dayTimeDuration > "P1D"^^:dayTimeDuration => error
  "P1D"^^:yearMonthDuration < "P1Y"^^:yearMonthDuration => error`,
);

table(
  "arithmetic on times and durations",
  `
  "2000-10-30T06:12:00-05:00"^^:dateTime - "1999-11-28T09:00:00Z"^^:dateTime => "P337DT2H12M"^^:dayTimeDuration
  "2000-01-01T00:00:00.1"^^:dateTime - "2000-01-01T00:00:01.35"^^:dateTime => "-PT1.25S"^^:dayTimeDuration
  "2000-10-15-05:00"^^:date - "2000-10-10+02:00"^^:date => "P5DT7H"^^:dayTimeDuration
  "0001-01-01"^^:date - "-0001-01-01"^^:date => "P731D"^^:dayTimeDuration
  "2000-01-02T06:00:00"^^:dateTime - "2000-01-01"^^:date => "P1DT6H"^^:dayTimeDuration
  "17:00:00-06:00"^^:time - "08:00:00+09:00"^^:time => "P1D"^^:dayTimeDuration
  "24:00:00"^^:time - "23:59:59"^^:time => "-PT23H59M59S"^^:dayTimeDuration
  "10:00:00"^^:time - "2000-01-01"^^:date => error
  "2000-10-30T11:12:00"^^:dateTime + "P3DT1H15M"^^:dayTimeDuration => "2000-11-02T12:27:00"^^:dateTime
  "2000-01-01T00:00:00Z"^^:dateTime - "PT0.001S"^^:duration => "1999-12-31T23:59:59.999Z"^^:dateTime
  "2000-01-31T10:00:00"^^:dateTime + "P1M1D"^^:duration => "2000-03-01T10:00:00"^^:dateTime
  "2000-02-29Z"^^:date - "P1Y"^^:yearMonthDuration => "1999-02-28Z"^^:date
  "2004-10-30Z"^^:date + "P2DT2H30M"^^:dayTimeDuration => "2004-11-01Z"^^:date
  "2000-10-30"^^:date - "P3DT1H15M"^^:dayTimeDuration => "2000-10-26"^^:date
  "P1D"^^:duration + "-0001-12-31"^^:date => "0000-01-01"^^:date
  "23:12:00+03:00"^^:time + "P1DT3H15M"^^:dayTimeDuration => "02:27:00+03:00"^^:time
  "00:00:00"^^:time - "PT1S"^^:duration => "23:59:59"^^:time
  "00:00:00"^^:time + "P1M"^^:duration => error
  "99999999-12-31"^^:date + "P1D"^^:duration => error
  "2000"^^:gYear + "P1Y"^^:duration => error
  "2000-01-01"^^:date + 1 => error
  "P1D"^^:duration - "2000-01-01"^^:date => error
  "P2Y11M"^^:yearMonthDuration - "P3Y3M"^^:yearMonthDuration => "-P4M"^^:yearMonthDuration
  "P2DT12H5M"^^:dayTimeDuration + "P5DT12H"^^:dayTimeDuration => "P8DT5M"^^:dayTimeDuration
  "P1Y"^^:yearMonthDuration + "PT1H"^^:dayTimeDuration => "P1YT1H"^^:duration
  "P1Y"^^:duration - "PT1H"^^:duration => error
  "P2Y11M"^^:yearMonthDuration * 2.3 => "P6Y9M"^^:yearMonthDuration
  2.1e0 * "PT2H10M"^^:dayTimeDuration => "PT4H33M"^^:dayTimeDuration
  "P1DT2H30M10.5S"^^:dayTimeDuration / 1.5 => "PT17H40M7S"^^:dayTimeDuration
  "P1D"^^:dayTimeDuration / 0 => error
  "P1D"^^:dayTimeDuration / "INF"^^:double => "PT0S"^^:dayTimeDuration
  "P1D"^^:dayTimeDuration * 1e300 => error
  "P3Y4M"^^:yearMonthDuration / "-P1Y4M"^^:yearMonthDuration => -2.5
  "P2D"^^:dayTimeDuration / "PT1H"^^:duration => 48.0
  "P1Y"^^:duration / "P1D"^^:duration => error
  -"P1M"^^:duration => "-P1M"^^:duration`,
);

table(
  "time zones",
  `
  ADJUST("2002-03-07T10:00:00"^^:dateTime, "-PT10H"^^:dayTimeDuration) => "2002-03-07T10:00:00-10:00"^^:dateTime
  ADJUST("2002-03-07T10:00:00.5-07:00"^^:dateTime, "PT10H"^^:duration) => "2002-03-08T03:00:00.5+10:00"^^:dateTime
  ADJUST("2002-03-07T10:00:00-07:00"^^:dateTime, "") => "2002-03-07T10:00:00"^^:dateTime
  ADJUST("2002-03-07-07:00"^^:date, "-PT10H"^^:dayTimeDuration) => "2002-03-06-10:00"^^:date
  adjust("10:00:00-07:00"^^:time, "PT10H30M"^^:dayTimeDuration) => "03:30:00+10:30"^^:time
  ADJUST(NOW(), "PT14H1M"^^:dayTimeDuration) => error
  ADJUST(NOW(), "PT30S"^^:dayTimeDuration) => error
  ADJUST(NOW(), "P1M"^^:duration) => error
  ADJUST(NOW(), ?u) => error
  fn:adjust-time-to-timezone("10:00:00-07:00"^^:time) => "17:00:00Z"^^:time
  fn:implicit-timezone() => "PT0S"^^:dayTimeDuration
  TIMEZONE("10:00:00+05:30"^^:time) => "PT5H30M"^^:dayTimeDuration
  TZ("2000-05:00"^^:gYear) => "-05:00"`,
);

table(
  "the parts of times and durations",
  `
  YEAR("-0808"^^:gYear) => -808
  MONTH("2000-03"^^:gYearMonth) + MONTH("--04"^^:gMonth) + DAY("--05-20"^^:gMonthDay) + DAY("---10"^^:gDay) => 37
  MONTH("2000"^^:gYear) => error
  YEAR("10:00:00"^^:time) => error
  HOURS("2000-01-01"^^:date) => error
  HOURS("02:12:59"^^:time) * 100 + MINUTES("02:12:59"^^:time) => 212
  SECONDS("02:12:59"^^:time) => "59"^^:decimal
  YEAR("-P15M"^^:duration) * 100 + fn:months-from-duration("-P15M"^^:duration) => -103
  fn:days-from-duration("P3DT55H"^^:dayTimeDuration) * 100 + HOURS("P3DT55H"^^:duration) => 507
  fn:seconds-from-duration("-PT256.5S"^^:dayTimeDuration) => -16.5
  fn:dateTime("1999-12-31"^^:date, "12:00:00Z"^^:time) => "1999-12-31T12:00:00Z"^^:dateTime
  fn:dateTime("1999-12-31+01:00"^^:date, "12:00:00Z"^^:time) => error
  fn:current-date() => "2020-01-01Z"^^:date
  fn:current-time() => "00:00:00Z"^^:time`,
);

table(
  "casts of times and durations",
  `
  :time(" 24:00:00 ") => "00:00:00"^^:time
  :time("24:00:01") => error
  :time("2000-01-02T03:04:05.60+00:00"^^:dateTime) => "03:04:05.6Z"^^:time
  :time("2000-01-02"^^:date) => error
  :date("10:00:00"^^:time) => error
  :gYear("2000-06-02T03:04:05-06:00"^^:dateTime) => "2000-06:00"^^:gYear
  :gYear("2000-06-02"^^:date) = "2000"^^:gYear => true
  :gYear(2000) => error
  :gYearMonth("2000-06-02"^^:date) => "2000-06"^^:gYearMonth
  :gMonthDay("2001-06-02"^^:date) => "--06-02"^^:gMonthDay
  :gMonth("--13") => error
  :gDay("2001-06-02Z"^^:date) => "---02Z"^^:gDay
  :date("-0044"^^:gYear) => "-0044-01-01"^^:date
  :dateTimeStamp("2000-01-02Z"^^:date) => "2000-01-02T00:00:00Z"^^:dateTimeStamp
  :dateTimeStamp("2000-01-02"^^:date) => error
  :duration("P14M35DT25H61M0.50S") => "P1Y2M36DT2H1M0.5S"^^:duration
  :duration("-P0M") => "PT0S"^^:duration
  :yearMonthDuration("P1D"^^:duration) => "P0M"^^:yearMonthDuration
  :dayTimeDuration("-P1Y2D"^^:duration) => "-P2D"^^:dayTimeDuration
  :dayTimeDuration("P1Y") => error
  COALESCE(:duration("P"), :duration("P1DT"), :duration("P1S"), :duration("P-1D"), :duration("P1.5D")) => error
  :duration("P${"9".repeat(400)}D") => error
  :string("PT90M"^^:duration) => "PT1H30M"
  :integer("P1D"^^:duration) => error`,
);

namespace OptRec.Formats;

/// <summary>The layout of a changeover table.</summary>
public enum TableLayout
{
    /// <summary>Detect it from the content.</summary>
    Auto,

    /// <summary>A square with labels along the top and down the left.</summary>
    Labelled,

    /// <summary>A square of numbers alone.</summary>
    Bare,

    /// <summary>A row for each pair: from, to, time.</summary>
    Pairs,
}

/// <summary>The mark before a number's decimals.</summary>
public enum DecimalMark
{
    /// <summary>Detect it from the content.</summary>
    Auto,

    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>A unit of time.</summary>
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    Seconds,

    /// <summary>Minutes.</summary>
    Minutes,

    /// <summary>Hours.</summary>
    Hours,

    /// <summary>Days. For a rate, that is a day's shifts, or 24 hours without them.</summary>
    Days,
}

/// <summary>What a table's diagonal means for a list of jobs.</summary>
public enum DiagonalUse
{
    /// <summary>Use it, unless it is a sentinel above every other setup.</summary>
    Auto,

    /// <summary>It is the setup between two jobs of one product.</summary>
    Use,

    /// <summary>Two jobs of one product need no setup.</summary>
    Ignore,
}

/// <summary>The order of the parts of a date that does not begin with a year of four digits.</summary>
public enum DateOrder
{
    /// <summary>Tell it from the other dates and the start.</summary>
    Auto,

    /// <summary>The day first.</summary>
    Dmy,

    /// <summary>The month first.</summary>
    Mdy,

    /// <summary>The year first, as in 27/03/15.</summary>
    Ymd,
}

/// <summary>What the numbers or times in a column of due dates mean.</summary>
public enum MomentForm
{
    /// <summary>Tell it from the heading and all the cells.</summary>
    Auto,

    /// <summary>
    /// Time from the start, also where it looks like a time of day. Plain numbers are in the unit of the processing times.
    /// </summary>
    Elapsed,

    /// <summary>Seconds from the start.</summary>
    Seconds,

    /// <summary>Minutes from the start.</summary>
    Minutes,

    /// <summary>Hours from the start.</summary>
    Hours,

    /// <summary>Days from the start.</summary>
    Days,

    /// <summary>Weeks from the start.</summary>
    Weeks,

    /// <summary>Weeks of ISO 8601's calendar.</summary>
    CalendarWeeks,

    /// <summary>Dates, written out or as in 20270315, however far they lie from the start.</summary>
    Dates,

    /// <summary>A spreadsheet's days since 1900, or since 1904 in a workbook that counts so.</summary>
    Serial,

    /// <summary>Seconds or milliseconds since 1970, in UTC.</summary>
    Epoch,

    /// <summary>Times of day, each the next such time after the start.</summary>
    Clock,

    /// <summary>Months of the calendar, as in 202703 or 2027-03.</summary>
    CalendarMonths,

    /// <summary>Dates whose times and zones hold as they are written, also where all are at midnight.</summary>
    Instants,

    /// <summary>Windows of time, as in 2027-03-15 06:00-08:00, where the end could be a zone.</summary>
    Windows,
}

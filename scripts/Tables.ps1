# Makes Markdown tables from the rows of a report's summary.csv, and puts them into pages.

# Two significant digits, or all that stand before the point.
function Format-Figure([double] $Value) {
    $Value -eq 0 ? '0' : $Value.ToString("F$([Math]::Max(0, 1 - [Math]::Floor([Math]::Log10([Math]::Abs($Value) * 1.005))))")
}

function Format-Row([object[]] $Cells) { "| $($Cells -join ' | ') |" }

function Format-Header([object[]] $Cells) { (Format-Row $Cells), "|---|$('--:|' * ($Cells.Count - 1))" }

# One value of the summary's column $Down for each row, and one of $Across for each column.
function Format-Pivot($Rows, [string] $Down, [string] $Across, [string] $Corner, [scriptblock] $Cell) {
    $columns = @($Rows.$Across | Select-Object -Unique)
    Format-Header (@($Corner) + $columns)
    foreach ($name in $Rows.$Down | Select-Object -Unique) {
        $own = $Rows | Where-Object $Down -EQ $name
        $cells = foreach ($column in $columns) { $own | Where-Object $Across -EQ $column | ForEach-Object $Cell }
        Format-Row (@($name) + $cells)
    }
}

function Test-Proven($Row) { $Row.proofs -eq $Row.runs }

function Get-Gap($Row) { 100 * ([double] $Row.best - [double] $Row.bound) / [double] $Row.bound }

function Format-Proof($Row) {
    (Test-Proven $Row) ? (Format-Figure $Row.meanSeconds) : [double] $Row.bound -gt 0 ? "gap $(Format-Figure (Get-Gap $Row))%" : 'no proof'
}

function Format-Expected($Row, [double] $Factor = 1) {
    $Row.expectedSeconds ? (Format-Figure ($Factor * [double] $Row.expectedSeconds)) : 'no hit'
}

function Get-Median([double[]] $Values) {
    $sorted = $Values | Sort-Object
    ($sorted[[Math]::Floor(($sorted.Count - 1) / 2)] + $sorted[[Math]::Floor($sorted.Count / 2)]) / 2
}

# How the first solver stands against the best of the others. $Seconds gives nothing for a solver that did not get there.
function Format-Lead($Rows, [string] $Goal, [scriptblock] $Seconds) {
    $own = $Rows[0].solver
    $pairs = $Rows | Group-Object instance | ForEach-Object {
        @{
            Own  = $_.Group | Where-Object solver -EQ $own | ForEach-Object $Seconds
            Peer = ($_.Group | Where-Object solver -NE $own | ForEach-Object $Seconds | Measure-Object -Minimum).Minimum
        }
    }
    $both = @($pairs | Where-Object { $_.Own -and $_.Peer })
    $ratio = [Math]::Exp(($both | ForEach-Object { [Math]::Log($_.Peer / $_.Own) } | Measure-Object -Average).Average)
    $behind = @($pairs | Where-Object { $_.Peer -and (-not $_.Own -or $_.Own -gt $_.Peer) }).Count
    "``$own`` reaches $Goal on $(@($pairs | Where-Object Own).Count) of $($pairs.Count) instances, and the peer on " +
    "$(@($pairs | Where-Object Peer).Count). Where both do, it is $(Format-Figure $ratio) times as fast as a geometric mean. " +
    "It is behind on $behind."
}

function Format-Race($Rows, [string] $Goal, [switch] $Wide, [double] $Factor = 1, [string] $Unit = 'seconds') {
    $down, $across = $Wide ? 'solver', 'instance' : 'instance', 'solver'
    Format-Pivot $Rows $down $across $Unit { Format-Expected $_ $Factor }
    ''
    Format-Lead $Rows $Goal { if ($_.expectedSeconds) { [double] $_.expectedSeconds } }
}

# The proofs on groups of instances. $GroupOf names a row's group.
function Format-Groups($Rows, [scriptblock] $GroupOf) {
    Format-Header '', 'proven', 'median seconds', 'most seconds', 'largest gap'
    foreach ($name in $Rows | ForEach-Object $GroupOf | Select-Object -Unique) {
        $group = @($Rows | Where-Object { ($_ | ForEach-Object $GroupOf) -eq $name })
        $open = @($group | Where-Object { -not (Test-Proven $_) })
        $gap = ($open | ForEach-Object { Get-Gap $_ } | Measure-Object -Maximum).Maximum
        $most = ([double[]] $group.meanSeconds | Measure-Object -Maximum).Maximum
        Format-Row $name, "$($group.Count - $open.Count) of $($group.Count)", (Format-Figure (Get-Median $group.meanSeconds)),
            (Format-Figure $most), ($open ? "$(Format-Figure $gap)%" : '')
    }
}

# A page has a step's table between two comments. A page without them is left alone.
function Edit-Table([string] $Page, [string] $Step, [scriptblock] $Edit) {
    $text = Get-Content $Page -Raw
    $found = [regex]::Match($text, "(?s)(?<=<!-- table: $Step -->\n).*?(?=<!-- end -->)")
    if (-not $found.Success) { return }
    Set-Content "$Page.new" $text.Remove($found.Index, $found.Length).Insert($found.Index, (& $Edit $found.Value)) -NoNewline
    Move-Item "$Page.new" $Page -Force
}

function Set-Table([string] $Page, [string] $Step, [string[]] $Lines) { Edit-Table $Page $Step { ($Lines -join "`n") + "`n" } }

function Set-TableStale([string] $Page, [string] $Step, [string] $Reason) {
    Edit-Table $Page $Step { param($old) ($old -replace '\n\*\*Not measured again.*\n') + "`n**$Reason**`n" }
}

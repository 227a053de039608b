<#
.SYNOPSIS
Measures the timed gate: its false alarms on a second build of the same source, and its catches of one benchmark made 15% slower.
.EXAMPLE
dotnet pwsh scripts/Measure-Gate.ps1
#>
param([int] $SelfTrials = 30, [int] $SlowTrials = 20)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
$lastLine = 'return sum;'

# Only RecordedPairs has so many pairs. A pair crossed twice in a row would be quicker the second time, so the extra ones come last.
$slowdown = @"
var extra = pairs.Length == ParentPairs.RecordedCount ? pairs.Length * 15 / 100 : 0;
        for (var i = 0; i < extra; i++) sum += pairs[i * 100 / 15].Cross(crossover, child, random).Setup;
        $lastLine
"@

$folder = Reset-Folder (Join-Path ([IO.Path]::GetTempPath()) "optrec-$([Guid]::NewGuid().ToString('N'))")
try {
    foreach ($side in 'base', 'head') { Invoke-Checked git clone --quiet $root "$folder/$side" }
    $base, $head = 'base', 'head' | ForEach-Object { Build-Project "$folder/$_" 'bench/OptRec.Benchmarks' }
    Write-Step 'The same source, built again'
    if ($SelfTrials -gt 0) { Invoke-Checked dotnet $base gate-rates $base $head $SelfTrials }
    if ($SlowTrials -eq 0) { return }

    $file = "$folder/head/bench/OptRec.Benchmarks/Inputs/PairCycle.cs"
    $source = Get-Content $file -Raw
    if (-not $source.Contains($lastLine)) { throw "$file no longer has the line that this script changes." }
    Set-Content $file $source.Replace($lastLine, $slowdown) -NoNewline
    $head = Build-Project "$folder/head" 'bench/OptRec.Benchmarks'
    Write-Step 'One benchmark with 15% more work'
    Invoke-Checked dotnet $base gate-rates $base $head $SlowTrials
}
finally {
    Remove-Item -LiteralPath $folder -Recurse -Force
}

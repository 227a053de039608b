<#
.SYNOPSIS
Measures the timed gate on bench/GateRange: its false alarms on a second build of the same source, and its catches of a planted slowdown.
.PARAMETER SlowTrials
They are shared equally among the benchmarks that get the slowdown, one at a time.
.PARAMETER Slowdown
The percent of extra work.
.EXAMPLE
dotnet pwsh scripts/Measure-Gate.ps1 -Threshold 3 -Slowdown 7
#>
param([int] $SelfTrials = 30, [int] $SlowTrials = 20, [double] $Threshold = 10, [int] $Slowdown = 15)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
$benchmarks = 'Mix', 'Hash', 'Format', 'Sort'
$folder = Reset-Folder (Join-Path ([IO.Path]::GetTempPath()) "optrec-$([Guid]::NewGuid().ToString('N'))")

# Builds a copy of the project in which one benchmark, or none, does more work.
function Build-Variant([string] $Name, [string] $Slower) {
    $copy = Reset-Folder "$folder/$Name"
    Copy-Item "$root/Directory.*.props", "$root/README.md" $copy
    Copy-Item "$root/bench/GateRange/*.cs*" (Reset-Folder "$copy/GateRange")
    if ($Slower) {
        $source = Get-Content "$copy/GateRange/Spread.cs" -Raw
        if (-not $source.Contains("${Slower}Percent = 100")) { throw "Spread.cs no longer has the constant for $Slower." }
        Set-Content "$copy/GateRange/Spread.cs" $source.Replace("${Slower}Percent = 100", "${Slower}Percent = $(100 + $Slowdown)") -NoNewline
    }

    Build-Project $copy 'GateRange'
}

try {
    Invoke-Checked dotnet build "$root/bench/OptRec.Benchmarks" --configuration Release --verbosity quiet --nologo --output "$folder/driver" | Out-Host
    $driver = "$folder/driver/OptRec.Benchmarks.dll"
    $base = Build-Variant 'base'
    if ($SelfTrials -gt 0) {
        Write-Step 'The same source, built again'
        Invoke-Checked dotnet $driver gate-rates $base (Build-Variant 'same') $SelfTrials "$Threshold"
    }

    foreach ($benchmark in $SlowTrials -gt 0 ? $benchmarks : @()) {
        Write-Step "$benchmark with $Slowdown% more work"
        $trials = [Math]::Ceiling($SlowTrials / $benchmarks.Count)
        Invoke-Checked dotnet $driver gate-rates $base (Build-Variant $benchmark $benchmark) $trials "$Threshold"
    }
}
finally {
    Remove-Item -LiteralPath $folder -Recurse -Force
}

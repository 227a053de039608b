<#
.SYNOPSIS
Measures the timed gate: its false alarms on a second build of the same source, and its catches of a kernel made 15% slower.
.EXAMPLE
dotnet pwsh scripts/Measure-Gate.ps1
#>
param([int] $SelfTrials = 30, [int] $SlowTrials = 20)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
$root = Split-Path $PSScriptRoot
$signature = 'public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)'

# Three calls in twenty do their work twice.
$slowdown = @"
private int calls;

    $signature
    {
        if (++calls % 20 is 0 or 7 or 14) CrossOnce(a, b, child);
        return CrossOnce(a, b, child);
    }

    private Offspring CrossOnce(Parent a, Parent b, Span<int> child)
"@

$folder = Reset-Folder (Join-Path ([IO.Path]::GetTempPath()) "optrec-$([Guid]::NewGuid().ToString('N'))")
try {
    foreach ($side in 'base', 'head') { Invoke-Checked git clone --quiet $root "$folder/$side" }
    $base, $head = 'base', 'head' | ForEach-Object { Build-Project "$folder/$_" 'bench/OptRec.Benchmarks' }
    Write-Step 'The same source, built again'
    Invoke-Checked dotnet $base gate-rates $base $head $SelfTrials

    $file = "$folder/head/src/OptRec/Crossovers/ByPosition/AutoRecombination.cs"
    $source = Get-Content $file -Raw
    if (-not $source.Contains($signature)) { throw "$file no longer has the method that this script slows down." }
    Set-Content $file $source.Replace($signature, $slowdown) -NoNewline
    $head = Build-Project "$folder/head" 'bench/OptRec.Benchmarks'
    Write-Step 'Three recombinations in twenty done twice'
    Invoke-Checked dotnet $base gate-rates $base $head $SlowTrials
}
finally {
    Remove-Item -LiteralPath $folder -Recurse -Force
}

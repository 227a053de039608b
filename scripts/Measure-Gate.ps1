<#
.SYNOPSIS
Measures the timed gate: its false alarms on a build against itself, and its catches of a kernel made 20% slower.
.EXAMPLE
dotnet pwsh scripts/Measure-Gate.ps1
#>
param([int] $SelfTrials = 20, [int] $SlowTrials = 10, [int] $Rounds = 10, [string] $Out = 'reports/gate.md')

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Common.ps1"
. "$PSScriptRoot/TimedGate.ps1"
$root = Split-Path $PSScriptRoot
$optrec = Build-Project $root 'src/OptRec.Cli'
$plain = Build-Project $root 'bench/OptRec.Benchmarks'

$signature = 'public Offspring Cross(Parent a, Parent b, Span<int> child, RandomSource random)'

# Every fifth call does its work twice.
$slowdown = @"
private int calls;

    $signature
    {
        if (++calls % 5 == 0) CrossOnce(a, b, child);
        return CrossOnce(a, b, child);
    }

    private Offspring CrossOnce(Parent a, Parent b, Span<int> child)
"@

function Measure-Trials([string] $Name, [string] $Head, [int] $Trials) {
    $outcomes = foreach ($trial in 1..$Trials) {
        Write-Step "$Name, trial $trial of $Trials"
        $folder = Reset-Folder (Join-Path $root 'results' 'gate-trial')
        $passed = Test-TimedGate $optrec $plain $Head $folder $Rounds 10
        $first = dotnet $optrec compare "$folder/first/base" "$folder/first/head" --json | ConvertFrom-Json
        $kernel = $first.benchmarks | Where-Object name -NotLike '*.Ga' | ForEach-Object ratio
        @{ Failed = -not $passed; Again = Test-Path "$folder/second"; Ratios = $kernel }
    }
    $ratios = $outcomes.Ratios | Sort-Object
    $figures = $ratios[$ratios.Count -shr 1], $ratios[0], $ratios[-1] | ForEach-Object { $_.ToString('0.00', [cultureinfo]::InvariantCulture) }
    "| $Name | $Trials | $(@($outcomes | Where-Object Again).Count) | $(@($outcomes | Where-Object Failed).Count) | {0} ({1} to {2}) |" -f $figures
}

$rows = Use-BuildOf $root 'HEAD' {
    param($worktree)
    Measure-Trials 'the same source, built again' (Build-Project $worktree 'bench/OptRec.Benchmarks') $SelfTrials
    $file = Join-Path $worktree 'src/OptRec/Crossovers/ByPosition/AutoRecombination.cs'
    $source = Get-Content $file -Raw
    if (-not $source.Contains($signature)) { throw "$file no longer has the method that this script slows down." }
    Set-Content $file $source.Replace($signature, $slowdown) -NoNewline
    Measure-Trials 'every fifth recombination done twice' (Build-Project $worktree 'bench/OptRec.Benchmarks') $SlowTrials
}

$machine = (Get-ChildItem "$root/results/gate-trial/first/base/1" -Recurse -Filter *.json | Get-Content -Raw | ConvertFrom-Json).HostEnvironmentInfo
New-Item -Force (Join-Path $root $Out) -Value ((@(
    '# The timed gate, measured', ''
    "From ``scripts/Measure-Gate.ps1``, with $Rounds rounds and a threshold of 10%, on $($machine.ProcessorName), $($machine.LogicalCoreCount) logical cores.", ''
    '| head | trials | measured again | gate failed | kernel ratios: median (range) |', '| --- | --: | --: | --: | --- |'
) + $rows + '') -join "`n") | Get-Content
exit 0

<#
.SYNOPSIS
Builds, tests, verifies, runs the campaigns and benchmarks, and writes the reports. With -Against, runs the timed gate instead.
.PARAMETER Full
The whole study, written to reports/. Without it, a few minutes' sample is written to reports/quick/.
.PARAMETER Only
Run just these steps: check, benchmarks, or the names of plans.
.PARAMETER Data
The folder of TSPLIB files, in place of OPTREC_DATA. With OPTREC_LKH or OPTREC_CONCORDE set, that peer is timed too.
.PARAMETER Against
A commit to time the working tree against. Exits 1 on a regression; results/gate/ has the comparison.
.EXAMPLE
dotnet tool restore; dotnet pwsh run-all.ps1 -Full
.EXAMPLE
dotnet pwsh run-all.ps1 -Against main
#>
[CmdletBinding(DefaultParameterSetName = 'Quick', PositionalBinding = $false)]
param(
    [Parameter(ParameterSetName = 'Quick')] [switch] $Quick,
    [Parameter(ParameterSetName = 'Full')] [switch] $Full,
    [Parameter(ParameterSetName = 'Quick')] [Parameter(ParameterSetName = 'Full')] [string[]] $Only,
    [string] $Data,
    [Parameter(ParameterSetName = 'Gate', Mandatory)] [string] $Against,
    [Parameter(ParameterSetName = 'Gate')] [ValidateRange(5, 1000)] [int] $Rounds = 6,
    [Parameter(ParameterSetName = 'Gate')] [ValidateRange(0, 1000)] [double] $Threshold = 10
)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/scripts/Common.ps1"

# Each plan, and the flags that cut it down for a quick run.
$plans = [ordered] @{
    paper       = '--runs', 30
    replication = '--runs', 1
    crossovers  = '--runs', 2
    reliability = '--runs', 3, '--instances', 'samples', 'families:100'
    tours       = '--runs', 2, '--exact-time-limit', 3
    ablation    = '--runs', 1
    exact       = '--time-limit', 2
    proofs      = '--time-limit', 2
    peers       = '--runs', 2, '--time-limit', 1
    'due-crossovers' = '--runs', 1, '--time-limit', 0.05, '--instances', 'tardiness20'
    'machine-crossovers' = '--runs', 1, '--time-limit', 0.05, '--instances', 'machines12'
}

function Invoke-Gate {
    $optrec = Build-Project $PSScriptRoot 'src/OptRec.Cli'
    $folder = Reset-Folder 'results/gate'
    Write-Step "Timing the working tree against $Against"
    dotnet $optrec gate --against $Against --project bench/OptRec.Benchmarks --rounds $Rounds --threshold "$Threshold" `
        --markdown "$folder/comparison.md" --chart "$folder/chart.json" '--' timed-gate
    exit $LASTEXITCODE
}

# A report replaces the old one only once it is whole. The runs and the other formats stay in results/.
function Write-Report([string] $Optrec, [string] $Results, [string] $Target, [string[]] $Sources) {
    Invoke-Checked dotnet $Optrec report @Sources --out "$Results/report"
    Get-ChildItem "$Results/report" | Where-Object Name -In 'report.md', 'summary.csv', 'figures' |
        Copy-Item -Destination (Reset-Folder $Target) -Recurse
}

function Invoke-Study {
    $known = @('check', 'benchmarks') + $plans.Keys
    $steps = $Only ? ($Only -split ',') : $known
    $steps | Where-Object { $_ -notin $known } | ForEach-Object { throw [ArgumentException] "'$_' is no step. Choose from $($known -join ', ')." }
    $mode = $Full ? 'full' : 'quick'

    Write-Step 'Build'
    $optrec, $benchmarks = 'src/OptRec.Cli', 'bench/OptRec.Benchmarks' | ForEach-Object { Build-Project $PSScriptRoot $_ }
    $catalogue = (dotnet $optrec instances list --json | ConvertFrom-Json).instances
    $tsplib = -not ($catalogue | Where-Object { 'tsplib' -in $_.sets -and -not $_.available })
    if (-not $tsplib) { Write-Warning "The TSPLIB files are missing, so generated instances stand in. 'optrec instances fetch' gets them." }
    $reports = -not $Full ? 'reports/quick' : $tsplib ? 'reports' : 'reports/generated'

    if ('check' -in $steps) {
        Write-Step 'Tests, exact gate and verification'
        Invoke-Checked dotnet test --configuration Release --nologo
        Invoke-Checked dotnet $benchmarks check
        Invoke-Checked dotnet $optrec verify ($tsplib ? 'paper' : 'samples') --max-gap 0
    }

    foreach ($plan in $plans.Keys | Where-Object { $_ -in $steps }) {
        Write-Step "Campaign: $plan"
        if ($plan -eq 'peers' -and -not $env:OPTREC_LKH) { Write-Warning 'Skipped: OPTREC_LKH names no LKH binary.'; continue }
        if ($plan -eq 'proofs' -and -not $env:OPTREC_CONCORDE) { Write-Warning 'Skipped: OPTREC_CONCORDE names no binary.'; continue }
        $lacksDueDates = $catalogue | Where-Object { 'wtsds' -in $_.sets -and -not $_.available }
        if ($plan -eq 'due-crossovers' -and $Full -and $lacksDueDates) { Write-Warning "Skipped: run 'optrec instances fetch wtsds'."; continue }
        $flags = $Full ? @() : $plans[$plan]
        if (-not $tsplib -and '--instances' -notin $flags) { $flags += '--instances', 'samples' }
        $results = Reset-Folder "results/$mode/$plan"
        Invoke-Checked dotnet $optrec run $plan --out $results @flags
        Write-Report $optrec $results "$reports/$plan" $results
    }

    if ('benchmarks' -in $steps) {
        Write-Step "Benchmarks: $mode"
        $results = Reset-Folder "results/$mode/benchmarks"
        Invoke-Checked dotnet $benchmarks $mode --artifacts $results | Select-String 'Remained|Global total|Exception|issues' | ForEach-Object Line
        Write-Report $optrec $results "$reports/kernel" '--benchmarks', $results
    }

    Write-Host "`nThe reports are in $reports/."
}

try {
    if ($Data) { $env:OPTREC_DATA = $Data }
    foreach ($name in 'OPTREC_DATA', 'OPTREC_LKH', 'OPTREC_CONCORDE' | Where-Object { (Get-Item "env:$_" -ErrorAction Ignore).Value }) {
        Set-Item "env:$name" ([IO.Path]::GetFullPath((Get-Item "env:$name").Value, $PWD.Path))
    }

    Push-Location $PSScriptRoot
    if ($Against) { Invoke-Gate }
    Invoke-Study
    exit 0
}
catch {
    [Console]::Error.WriteLine("error: $($_.Exception.Message)")
    exit ($_.Exception -is [ArgumentException] ? 2 : 1)
}
finally {
    Pop-Location
}

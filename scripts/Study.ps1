# Runs the steps of Steps.ps1, and publishes what they measure.

# The last commit that can change a figure, so that committing a report does not start the study again.
function Get-CodeState {
    $code = 'src', 'bench', 'instances', 'Directory.*'
    if (-not (Test-Path .git)) { return 'unknown' }
    $commit = git log -1 --format=%h '--' @code
    $changes = git diff HEAD '--' @code
    $changes ? "$commit+$(($changes | git hash-object --stdin).Substring(0, 4))" : $commit
}

# The full study times the tool as users install it.
function Install-Tool([string] $Folder) {
    $tool = Join-Path $Folder 'tool' ($IsWindows ? 'optrec.exe' : 'optrec')
    if (-not (Test-Path $tool)) {
        Invoke-Checked dotnet pack src/OptRec.Cli --output "$Folder/package" --verbosity quiet --artifacts-path "$Folder/build" | Out-Host
        Invoke-Checked dotnet tool install OptRec.Cli --tool-path "$Folder/tool" --source "$Folder/package" | Out-Host
    }

    $tool
}

function New-Study([bool] $IsFull) {
    Write-Step 'Build'
    $state = Get-CodeState
    $folder = $IsFull ? (New-Item -ItemType Directory -Force "results/full/$state").FullName : (Reset-Folder 'results/quick')
    $study = @{
        IsFull     = $IsFull
        State      = $state
        Folder     = $folder
        Optrec     = $IsFull ? @(Install-Tool $folder) : @('dotnet', (Build-Project $PWD 'src/OptRec.Cli'))
        Benchmarks = { Build-Project $PWD 'bench/OptRec.Benchmarks' }
        Reports    = $IsFull ? 'reports' : 'reports/quick'
    }
    $study.Catalogue = (Invoke-Optrec $study instances list --json | ConvertFrom-Json).instances

    # A manifest is where the tool describes the machine.
    Invoke-Optrec $study run --instances uniform:1 --runs 1 --exact none --out "$folder/machine" 2>&1 | Out-Null
    $machine = (Get-Content "$folder/machine/manifest.json" | ConvertFrom-Json).hardware
    $study.Hardware = "$($machine.processor), $($machine.cores) logical cores, $($machine.system)"
    $study
}

function Invoke-Optrec($Study) {
    $words = $Study.Optrec + $args
    Invoke-Checked @words
}

function Test-Set($Study, [string] $Set) { -not ($Study.Catalogue | Where-Object { $Set -in $_.sets -and -not $_.available }) }

# What a step lacks, in words, or nothing.
function Get-Lack($Study, $Step) {
    $sets = @($Step.Sets | Where-Object { $_ -and $Study.IsFull -and -not (Test-Set $Study $_) })
    if ($Step.Peer -and -not (Get-Item "env:$($Step.Peer)" -ErrorAction Ignore).Value) { "$($Step.Peer) names no program" }
    elseif ($sets) { "its files are missing, which ``optrec instances fetch $sets`` gets" }
    elseif ($Step.After -and -not (Test-Path "$($Study.Folder)/$($Step.After)/done")) { "the step $($Step.After) has not run" }
}

# A report replaces the old one only once it is whole. The runs and the other formats stay in results/.
function Write-Report($Study, [string] $Results, [string] $Name, [string[]] $Sources) {
    Invoke-Optrec $Study report @Sources --out "$Results/report" | Out-Host

    # A peer's failure names its program, whose place on this machine is nothing to publish.
    $page = Get-Content "$Results/report/report.md" -Raw
    foreach ($peer in Get-Item env:OPTREC_* | Where-Object Value) {
        $page = $page -replace ([regex]::Escape($peer.Value) -replace '_', '\\?_'), (Split-Path $peer.Value -Leaf)
    }

    Set-Content "$Results/report/report.md" $page -NoNewline
    Get-ChildItem "$Results/report" | Where-Object Name -In 'report.md', 'summary.csv', 'figures' |
        Copy-Item -Destination (Reset-Folder "$($Study.Reports)/$Name") -Recurse
}

# Returns the rows of the report's summary.
function Invoke-Plan($Study, [string] $Name, $Step) {
    $results = "$($Study.Folder)/$Name"
    $flags = @(if (-not $Study.IsFull -and $Step.Quick) { $Step.Quick })
    if (-not $Study.IsFull -and -not (Test-Set $Study 'tsplib') -and '--instances' -notin $flags) {
        Write-Warning "The TSPLIB files are missing, so generated instances stand in. 'optrec instances fetch' gets them."
        $flags += '--instances', 'samples'
    }

    Invoke-Optrec $Study run $Name --out $results @flags | Out-Host
    $kernel = $Step.Kernel ? '--benchmarks', (Get-Item "$($Study.Folder)/$($Step.After)/results/*.$($Step.Kernel)-*.json").FullName : @()
    Write-Report $Study $results $Name (@($results) + $kernel)
    Import-Csv "$results/report/summary.csv"
}

# Returns the lines that the step printed. A step that has run to its end is not run again.
function Invoke-Benchmark($Study, [string] $Name, $Step) {
    $results = "$($Study.Folder)/$Name"
    if (-not (Test-Path "$results/done")) {
        $lines = & $Step.Run $Study (Reset-Folder $results)
        Set-Content "$results/done" $lines
    }

    if ($Step.Report) { Write-Report $Study $results $Step.Report '--benchmarks', $results }
    Get-Content "$results/done"
}

function Invoke-Step($Study, [string] $Name, $Step) {
    Write-Step $Name
    $pages = $Study.IsFull -and $Step.Table ? @('docs/results.md', 'README.md') : @()
    if ($lack = Get-Lack $Study $Step) {
        Write-Warning "Skipped: $lack."
        $pages | ForEach-Object { Set-TableStale $_ $Name "Not measured again at commit $($Study.State): $lack." }
        return
    }

    $measured = $Step.Run ? (Invoke-Benchmark $Study $Name $Step) : (Invoke-Plan $Study $Name $Step)
    if (-not $Step.Table) { return }
    $table = & $Step.Table $measured $Study
    $table | Out-Host
    $source = "From ``$($Step.Command ?? "optrec run $Name")`` at commit $($Study.State), on $($Study.Hardware)."
    $pages | ForEach-Object { Set-Table $_ $Name (@($table) + '', $source) }
}

function Invoke-Study([bool] $IsFull, [string[]] $Names) {
    $known = @('check') + $Steps.Keys
    $Names | Where-Object { $_ -and $_ -notin $known } |
        ForEach-Object { throw [ArgumentException] "'$_' is no step. Choose from $($known -join ', ')." }
    $usual = $Steps.Keys | Where-Object { $IsFull ? -not $Steps[$_].OnRequest : $Steps[$_].Contains('Quick') }
    if (-not $Names) { $Names = @('check') + $usual }

    $study = New-Study $IsFull
    if ('check' -in $Names) {
        Write-Step 'Tests, exact gate and verification'
        Invoke-Checked dotnet test --configuration Release --nologo
        Invoke-Checked dotnet (& $study.Benchmarks) check
        Invoke-Optrec $study verify ((Test-Set $study 'paper') ? 'paper' : 'samples') --max-gap 0
    }

    $Steps.Keys | Where-Object { $_ -in $Names } | ForEach-Object { Invoke-Step $study $_ $Steps[$_] }
    Write-Host "`nThe reports are in $($study.Reports)/."
}
